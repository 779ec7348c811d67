"""One row for each key and month, from ledgers that each give a part of it, such as the terms or the volumes."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from dagster_project.ingest.ledgers.fragments import Fragment, Remarks, month_text
from dagster_project.ingest.ledgers.habits import QUESTION, TOTAL, habits
from dagster_project.ingest.ledgers.months import months_between
from dagster_project.ingest.outputs import PERIODS
from dagster_project.ingest.schema import InputTable
from dagster_project.tabular.problems import quoted

_MOST_MONTHS = 360


@dataclass
class Joiner:
    """`finish` may fill in a joined row, before it is held to the table's required columns."""

    table: InputTable
    remarks: Remarks
    finish: Callable[[Fragment], None]

    def __post_init__(self) -> None:
        self.volume = habits(self.table.name).volume
        self.key = [name for name in self.table.key if name != "month"]
        self.optional = {column.name: column.optional for column in self.table.columns}

    def rows(self, fragments: list[Fragment]) -> Iterator[Fragment]:
        groups = defaultdict(list)
        for fragment in fragments:
            groups[tuple(map(fragment.get, self.key))].append(fragment)
        for key, group in groups.items():
            if None in key:
                for fragment in group:
                    self.remarks.add("error", "bad_value", f"{self.key[key.index(None)]} has no value.", fragment)
            elif not any(fragment.get("fault") for fragment in group):
                yield from self._rows_of_one(group)

    def _rows_of_one(self, group: list[Fragment]) -> Iterator[Fragment]:
        dated: dict[date, list[Fragment]] = defaultdict(list)
        terms: list[Fragment] = []
        for fragment in (each for own in group for each in self._by_month(own)):
            (dated[fragment.get("month")] if fragment.get("month") else terms).append(fragment)
        has_volumes = False
        for month, own in sorted(dated.items()):
            row = self._joined([*(fragment for fragment in terms if _covers(fragment, month)), *own])
            _sum_periods(row, self.volume)
            if row.get(self.volume) is not None:
                has_volumes = True
                self.finish(row)
                if self._is_whole(row, own, has_terms=bool(terms)):
                    yield row
        if not has_volumes:
            self._report_no_volumes(group[0] if not terms else terms[0])

    def _by_month(self, fragment: Fragment) -> list[Fragment]:
        starts, ends, month = map(fragment.get, ("starts", "ends", "month"))
        if starts and ends and starts > ends:
            self.remarks.add("error", "bad_validity", f"The start, {starts}, is after the end, {ends}.", fragment)
            return []
        if month and not _covers(fragment, month):
            if fragment.get(self.volume):
                message = (
                    f"Does the volume of {month_text(month)} count? "
                    "It lies outside the row's own start and end. Mend one of them."
                )
                self.remarks.add("error", QUESTION, message, fragment, cause="outside")
            return []
        if month or not (starts and ends):
            return [fragment]
        if f"{starts:%Y%m}" == f"{ends:%Y%m}" and fragment.get(TOTAL.name) is not None:
            fragment = fragment.changed(**{self.volume: fragment.get(TOTAL.name)})
        if fragment.get(self.volume) is None:
            return [fragment]
        return [fragment.changed(month=each) for each in months_between(starts, ends)[:_MOST_MONTHS]]

    def _joined(self, fragments: list[Fragment]) -> Fragment:
        row = self._agreed([fragment for fragment in fragments if not fragment.origin.file.is_correction])
        correction = self._agreed([fragment for fragment in fragments if fragment.origin.file.is_correction])
        if not (row and correction):
            return row or correction or fragments[0]
        # An empty term of a correction clears the one before it.
        given = {
            name: value for name, value in correction.cells.items() if value is not None or self.optional.get(name)
        }
        if changed := [name for name in self.optional if name in given and row.get(name) not in (None, given[name])]:
            message = f"This corrects {', '.join(changed)} of {row.place[0]}, line {row.place[1]}."
            self.remarks.add("warning", "corrected", message, correction)
        return Fragment(correction.origin, row.cells | given)

    def _agreed(self, fragments: list[Fragment]) -> Fragment | None:
        """The row takes the file and line of the fragment that gives most of it."""
        if not fragments:
            return None
        first, *others = sorted(fragments, key=lambda each: -sum(each.get(name) is not None for name in self.optional))
        row, givers = first.changed(), dict.fromkeys(first.cells, first)
        for other in others:
            for name, value in other.cells.items():
                if row.get(name) is None:
                    row.cells[name], givers[name] = value, other
                elif name in self.optional and value is not None:
                    self._compare(name, givers[name], other)
        return row

    def _compare(self, name: str, one: Fragment, other: Fragment) -> None:
        subject, (file, line) = quoted(other.get(self.key[0])), one.place
        if one.get(name) != other.get(name):
            message = (
                f"Two rows for {subject} disagree: {name} is {other.get(name)} here and {one.get(name)} in {file}, "
                "line "
                f"{line}. Keep one row for it and month, or put the right one under 更正/."
            )
            self.remarks.add("error", "conflicting_rows", message, other, cause=name)
        elif name == self.volume and one.get(name) and one.place[0] == other.place[0] and one.place != other.place:
            message = (
                f"Is this volume of {subject} on top of the same one in line {line}? "
                "Keep one row, with the whole volume."
            )
            self.remarks.add("error", QUESTION, message, other)

    def _is_whole(self, row: Fragment, dated: list[Fragment], *, has_terms: bool) -> bool:
        missing = [name for name, is_optional in self.optional.items() if not is_optional and row.get(name) is None]
        about = next((fragment for fragment in dated if fragment.get(self.volume) is not None), row)
        if missing and row.get(self.volume) and not self.remarks.has_error_at(about):
            subject, month = quoted(row.get(self.key[0])), month_text(row.get("month"))
            advice = (
                "Check the start and the end of its terms."
                if has_terms
                else "Add the column, or a ledger of its terms."
            )
            message = (
                f"{subject} has a volume in {month}, but no ledger gives its {', '.join(missing)} for that "
                f"month. {advice}"
            )
            self.remarks.add("error", "incomplete_ledger", message, about, cause="missing")
        return not missing

    def _report_no_volumes(self, fragment: Fragment) -> None:
        subject = quoted(fragment.get(self.key[0]))
        if fragment.get(TOTAL.name):
            message = (
                f"How is the volume of {subject} spread over its months? "
                "Give it by month, in columns 1月 to 12月 or in "
                "another ledger. If it is each month's volume, head the column 每月电量."
            )
            self.remarks.add("error", QUESTION, message, fragment)
        else:
            # A customer without a package is blocked when it is settled. A contract that is left out would not be.
            is_contract = self.table.name == "contracts"
            message = (
                f"{subject} has terms, but no ledger gives its volumes by month. Add them, or 0 where it has none."
            )
            self.remarks.add("error" if is_contract else "warning", "incomplete_ledger", message, fragment)


def _covers(fragment: Fragment, month: date) -> bool:
    starts, ends = fragment.get("starts"), fragment.get("ends")
    return (not starts or starts.replace(day=1) <= month) and (not ends or month <= ends)


def _sum_periods(row: Fragment, volume: str) -> None:
    parts = [part for period in PERIODS if (part := row.get(f"{period}_mwh")) is not None]
    if parts and row.get(volume) is None:
        row.cells[volume] = sum(parts, Decimal(0))
