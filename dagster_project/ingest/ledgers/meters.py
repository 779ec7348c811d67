"""The meters that ledgers list, and those that readings by name or by account stand in for."""

from collections import defaultdict
from datetime import date

from dagster_project.ingest.ledgers.fragments import Fragment
from dagster_project.ingest.ledgers.habits import QUESTION
from dagster_project.ingest.ledgers.months import last_day
from dagster_project.ingest.ledgers.names import Directory
from dagster_project.tabular.problems import quoted


class Meters:
    """`renamed` gives the listed meter that each stand-in is the only one of."""

    def __init__(self, fragments: list[Fragment], directory: Directory, read: dict[str, set[date]]) -> None:
        self.directory, self.read = directory, read
        self.renamed: dict[str, str] = {}
        known = [row for row in fragments if row.get("meter_id") and not (row.is_ledgers and row.get("fault"))]
        self.listed = [row for row in known if not row.owns_readings]
        self.by_owner: dict[str, dict[str, Fragment]] = defaultdict(dict)
        for row in self.listed:
            self.by_owner[row.get("participant_id")].setdefault(row.get("meter_id"), row)
        self.owners = {row.get("meter_id"): row.get("participant_id") for row in self.listed}
        self.replaced: set[str] = set()
        self.implied: dict[str, Fragment] = {}
        for row in known:
            if row.owns_readings and row.get("participant_id") in directory.participants:
                self._take_from_readings(row)

    def rows(self, contract_months: dict[str, set[date]]) -> list[Fragment]:
        """The ledgers' own. A meter that a file of the table lists is as that file says."""
        in_files = {(row.get("meter_id"), row.get("participant_id")) for row in self.listed if not row.is_ledgers}
        grouped = defaultdict(list)
        for row in (*self.listed, *self.implied.values()):
            key = row.get("meter_id"), row.get("participant_id")
            if row.is_ledgers and key not in in_files and key[0] not in self.replaced:
                grouped[(*key, row.get("valid_from"), row.get("multiplier"), row.origin.file.is_correction)].append(row)
        return [self._one(rows, contract_months.get(key[1], set())) for key, rows in grouped.items()]

    def _one(self, rows: list[Fragment], contract_months: set[date]) -> Fragment:
        """A customer's meter counts from its first month with the company to its last, and is not missed in others."""
        starts, ends = ([row.get(name) for row in rows] for name in ("starts", "ends"))
        stand_ins = [name for name, meter in self.renamed.items() if meter == rows[0].get("meter_id")]
        read = {month for name in (rows[0].get("meter_id"), *stand_ins) for month in self.read.get(name, ())}
        months = contract_months and contract_months | read
        first = min(starts).replace(day=1) if all(starts) else min(months, default=None)
        last = max(ends) if all(ends) else max(months, default=None) if not any(starts) else None
        is_open = last is None or last.year > 2200
        return rows[0].changed(
            valid_from=rows[0].get("valid_from") or first,
            valid_to=rows[0].get("valid_to") or (None if last is None or is_open else last_day(last)),
        )

    def _take_from_readings(self, row: Fragment) -> None:
        meter, owner = row.get("meter_id"), row.get("participant_id")
        if meter in self.owners:
            # Readings that name nobody are the company's only for want of a listed owner.
            if self.owners[meter] != owner and not row.origin.file.mapping.constants:
                message = (
                    f"Whose is the meter {meter}? It is {quoted(owner)}'s here, and listed as "
                    f"{quoted(self.owners[meter])}'s."
                )
                self.directory.remarks.add("error", QUESTION, message, row)
            return
        listed = self.by_owner[owner]
        if meter not in (row.get("written") or ()):
            if not listed:
                self.implied.setdefault(meter, row)
            return
        own = [name for name, each in listed.items() if meter in (each.get("written") or ())] or list(listed)
        if len(own) == 1:
            self.renamed[meter] = own[0]
        elif any(name in self.read for name in own):
            message = (
                f"Which meter of {quoted(owner)} is this? It has {len(own)}, and other readings are by meter. Add a "
                "column 计量点编号."
            )
            self.directory.remarks.add("error", QUESTION, message, row)
        else:
            self.replaced |= set(own)
            accounts = self.directory.accounts(owner) if meter == row.get("account_number") else [meter]
            for name in accounts:
                if not any(name in (each.get("written") or ()) for each in listed.values()) or name == meter:
                    self.implied.setdefault(name, row.changed(meter_id=name))
