"""The participants that ledgers name: the company, its customers or stations, and its counterparties."""

from dataclasses import dataclass

from dagster_project.core.settings import Company
from dagster_project.ingest.ledgers.fitting import IDENTITIES
from dagster_project.ingest.ledgers.fragments import Fragment, Remarks
from dagster_project.ingest.ledgers.habits import QUESTION
from dagster_project.ingest.ledgers.headings import choices_within
from dagster_project.ingest.ledgers.names import UNNAMED, Directory
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.values.words import clean

Rows = dict[str, list[Fragment]]
_SIDES = ("seller_id", "buyer_id")
# The tables whose rows make someone the company's own.
_OWNED = ("participants", "retail_contracts", "meters", "installed_capacity")


def participant_columns(table: str) -> list[str]:
    return [
        column.name for column in input_tables()[table].columns if column.references == "participants.participant_id"
    ]


def identify(rows: Rows, company: Company | None, remarks: Remarks, settings_row: Fragment) -> Directory:
    """Put an id into every cell that refers to a participant, as far as one is known or implied."""
    directory = Directory(company, remarks)
    for row in rows["participants"]:
        if not row.is_ledgers and row.get("participant_id"):
            directory.add(row, is_listed=True)
    if company:
        name = clean(company.name)
        directory.company_id = directory.find(company.id or name, settings_row) or directory.introduce(
            settings_row,
            company.id or name,
            name=company.name,
            role=company.role,
            market=company.market,
            region=company.region,
        )
    parties = _Parties(directory, rows)
    parties.identify_owned()
    for contract in rows["contracts"]:
        parties.identify_sides(contract)
    for table, own in rows.items():
        for column in participant_columns(table) if table != "contracts" else ():
            for row in own:
                if table not in _OWNED or column != "participant_id":
                    parties.identify_other(row, column)
    parties.complete_facts()
    return directory


@dataclass
class _Parties:
    directory: Directory
    rows: Rows

    def __post_init__(self) -> None:
        self.company, self.remarks = self.directory.company, self.directory.remarks

    def identify_owned(self) -> None:
        """Ledgers of customers come first: they introduce the names that those of volumes and readings only use."""
        owned = [
            (table, row) for table in _OWNED for row in self.rows[table] if table != "participants" or row.is_ledgers
        ]
        are_sites = self._are_sites([row for table, row in owned if not row.get("role")])
        self.listed_meters = {row.get("meter_id") for row in self.rows["meters"] if not row.owns_readings}
        for table, row in sorted(owned, key=lambda each: (not _introduces(*each), not each[1].get("name"))):
            if table == "installed_capacity":
                _complete_phase(row, self.company)
            own_id = self.directory.owner(row) or self._newcomer(
                table, row, are_sites=are_sites and not row.get("role")
            )
            if own_id:
                row.cells["written"] = {row.get(name) for name in IDENTITIES}
                row.cells["participant_id"] = own_id
                if row.get("account_number") and row.is_ledgers:
                    self.directory.note_account(own_id, row.get("account_number"))
                if table == "participants":
                    self.directory.describe(own_id, row)
            elif row.is_ledgers:
                row.cells["participant_id"] = row.get("participant_id") or row.get("name") or row.get("account_number")

    def _are_sites(self, owned: list[Fragment]) -> bool:
        """A generator's or a user's stations are its own sites, unless a contract is in the name of one of them."""
        if not self.company or self.company.role == "retailer":
            return False
        names = {row.get(name) for row in owned for name in IDENTITIES} - {
            None,
            clean(self.company.name),
            self.directory.company_id,
        }
        return not names & {contract.get(side) for contract in self.rows["contracts"] for side in _SIDES}

    def _newcomer(self, table: str, row: Fragment, *, are_sites: bool) -> str | None:
        word = row.get("participant_id") or row.get("name") or row.get("account_number")
        if word is None or not (self.company or row.get("role")):
            return None
        if are_sites:
            message = (
                f"{quoted(word)} is taken as a site of {self.directory.company_id}, since no contract is in its name."
            )
            self.remarks.add("warning", "site_of_company", message, row)
            return self.directory.company_id
        introduces = _introduces(table, row)
        alike = self.directory.alike(row.get("name") or word, is_strict=introduces)
        if row.owns_readings and row.get("meter_id") in self.listed_meters:
            if alike:
                message = f"{quoted(word)} is not a name that is known. Is it {quoted(alike)}? Its meter decides."
                self.remarks.add("warning", "near_miss", message, row)
            return None
        if alike and alike != row.get("name"):
            message = (
                f"Is {quoted(word)} the same as {quoted(alike)}? They are kept apart. If they are the same, write one "
                "name in both places. If not, list both among your customers."
            )
            self.remarks.add("warning" if introduces else "error", "near_miss", message, row)
        return self.directory.introduce(row, word, name=row.get("name") or word, is_own=True)

    def identify_sides(self, contract: Fragment) -> None:
        if self.company and contract.is_ledgers:
            self._fill_sides(contract, self.company)
        for side in _SIDES:
            if word := contract.get(side):
                contract.cells[side] = self.directory.find(word, contract) or self._counterparty(contract, side, word)
        sides = [self.directory.participants.get(contract.get(side)) for side in _SIDES]
        if self.company and all(side and side.get("is_counterparty") for side in sides):
            seller, buyer = (quoted(contract.get(side)) for side in _SIDES)
            message = (
                f"Which of {seller} and {buyer} is {quoted(self.company.name)}? Neither is, letter for letter. Write "
                "the name as it is under [company] in settle.toml."
            )
            self.remarks.add("error", "near_miss", message, contract)

    def _fill_sides(self, contract: Fragment, company: Company) -> None:
        """A company's own ledger need not name the company, and an auction has no counterparty to name."""
        if not any(map(contract.get, (*_SIDES, "counterparty", "kind"))):
            return
        side = contract.get("side") or ("sell" if company.role == "generator" else "buy")
        own, other = _SIDES if side == "sell" else _SIDES[::-1]
        names_company = [
            name for name in _SIDES if self.directory.find(contract.get(name), contract) == self.directory.company_id
        ]
        if names_company == [other]:
            own, other = other, own
        elif contract.get("kind") == "transfer" and not (contract.get("side") or any(map(contract.get, _SIDES))):
            message = "Does the company give or take this transfer? Name its 售方 and 购方, or add a column 买卖方向."
            self.remarks.add("error", QUESTION, message, contract)
        elif contract.get("kind") == "transfer" and contract.get(own) and not contract.get(other) and not names_company:
            own, other = other, own
        contract.cells[own] = contract.get(own) or self.directory.company_id
        contract.cells[other] = contract.get(other) or contract.get("counterparty")
        contract.cells["unnamed_side"] = other

    def _counterparty(self, contract: Fragment, side: str, word: str) -> str:
        if not self.company:
            return word
        if alike := self.directory.alike(word, is_strict=True):
            message = (
                f"Is {quoted(word)} the same as {quoted(alike)}? "
                "They are kept apart, until one name is written in both places."
            )
            self.remarks.add("warning", "near_miss", message, contract)
        sells = self.company.role == "generator" if contract.get("kind") == "transfer" else side == "seller_id"
        role = "generator" if sells else "retailer" if "售电" in word else "direct_user"
        return self.directory.introduce(contract, word, role=role, market="external", is_counterparty=True)

    def identify_other(self, row: Fragment, column: str) -> None:
        word = row.get(column) or (row.get("name") or row.get("account_number") if column == "participant_id" else None)
        found = (
            self.directory.owner(row)
            if column == "participant_id" and row.is_ledgers
            else self.directory.find(word, row)
        )
        if word and not found:
            if alike := self.directory.alike(word):
                self.remarks.add("error", "near_miss", f"{quoted(word)} is not known. Is it {quoted(alike)}?", row)
            elif column == "retailer_id" and self.company and self.company.role != "retailer":
                self.directory.introduce(row, word, role="retailer", market="external")
        row.cells[column] = found or word

    def complete_facts(self) -> None:
        if not self.company:
            return
        role = "retail_user" if self.company.role == "retailer" else self.company.role
        for participant in self.directory.participants.values():
            if participant.get("is_own"):
                facts = {"role": role, "market": self.company.market, "region": self.company.region}
                participant.cells |= {name: value for name, value in facts.items() if not participant.get(name)}


def name_unnamed_side(contract: Fragment, directory: Directory) -> None:
    """Once all ledgers have had their say."""
    side = contract.get("unnamed_side")
    if side and not contract.get(side):
        role = "generator" if side == "seller_id" else "direct_user"
        contract.cells[side] = directory.introduce(contract, UNNAMED, role=role, market="external")


def _introduces(table: str, row: Fragment) -> bool:
    is_volume = table == "retail_contracts" and not row.get("package")
    return not (row.owns_readings or is_volume)


def _complete_phase(row: Fragment, company: Company | None) -> None:
    """A station that has one row has one phase. Its name may say what it generates from."""
    if not row.is_ledgers:
        return
    site, phase = row.get("name"), row.get("phase_id")
    is_site = site and not (company and site == clean(company.name))
    row.cells["phase_id"] = " ".join(
        filter(None, (site if is_site else None, phase or str(row.get("commissioned_on"))))
    )
    said = choices_within("installed_capacity", "technology", f"{site} {phase}")
    row.cells["technology"] = row.get("technology") or (said.pop() if len(said) == 1 else None)
