"""Who each row is about. A name or an account serves as an id; one that is nearly another is never taken for it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from dagster_project.core.settings import Company
from dagster_project.core.units import fold
from dagster_project.ingest.ledgers.fragments import Fragment, Remarks
from dagster_project.ingest.ledgers.habits import QUESTION, declared
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.values.words import clean

UNNAMED = "未注明的交易对手"
_LEGAL_FORM = re.compile(r"(股份|有限|责任|集团|公司|co|ltd|limited|[().,·-])")
_LIKENESS = 0.75
_FACTS = ("participant_id", "name", "account_number", "source_file", "source_line", "fault", "fault_text")


@dataclass
class Directory:
    """`participants` are by id. Those that are not `listed` in a file of that table are known only from ledgers."""

    company: Company | None
    remarks: Remarks
    participants: dict[str, Fragment] = field(default_factory=dict)
    listed: set[str] = field(default_factory=set)
    company_id: str | None = None
    _ids: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    _cores: dict[str, str] = field(default_factory=dict)
    _accounts: dict[str, dict[str, None]] = field(default_factory=lambda: defaultdict(dict))

    def add(self, participant: Fragment, *, is_listed: bool = False) -> str:
        own_id = participant.get("participant_id")
        self.participants.setdefault(own_id, participant)
        self.listed |= {own_id} if is_listed else set()
        if name := participant.get("name"):
            self._ids[clean(name)].add(own_id)
            self._cores.setdefault(_core(name), name)
        for account in filter(None, (participant.get("account_number") or "").split("、")):
            self.note_account(own_id, account)
        return own_id

    def note_account(self, own_id: str, account: str) -> None:
        self._ids[account].add(own_id)
        self._accounts[own_id][account] = None

    def accounts(self, own_id: str) -> list[str]:
        return list(self._accounts.get(own_id, ()))

    def find(self, word: str | None, about: Fragment) -> str | None:
        """By its id, its name or its account, exactly."""
        if word is None or word in self.participants:
            return word
        if self.company_id and word in declared()["own_company"]:
            return self.company_id
        ids = sorted(self._ids.get(word, ()))
        if len(ids) > 1:
            message = f"Who is {quoted(word)}: {' or '.join(ids)}? Write the id here."
            self.remarks.add("error", QUESTION, message, about)
        return ids[0] if ids else None

    def owner(self, row: Fragment) -> str | None:
        """Of a row that may have an id, a name and an account. A name is never overruled by an account."""
        code, name, account = (row.get(column) for column in ("participant_id", "name", "account_number"))
        if found := self.find(code, row):
            return found
        if name is None:
            return self.find(account, row)
        found = self.find(name, row)
        is_namesake = code and found and found != name and found not in self.listed and found != self.company_id
        return None if is_namesake else found

    def alike(self, word: str, *, is_strict: bool = False) -> str | None:
        """`is_strict`: only a name that differs in no more than its legal form, since many differ in one character."""
        core = _core(word)
        close = [core] if core in self._cores or is_strict else get_close_matches(core, self._cores, 1, _LIKENESS)
        close = close or [
            other for other in self._cores if len(core) > 2 and len(other) > 2 and (core in other or other in core)
        ]
        return self._cores.get(close[0]) if close else None

    def introduce(self, row: Fragment, word: str, **facts: Any) -> str:
        """A participant that no file lists, with the file and line that first name it."""
        place = dict(zip(("source_file", "source_line"), row.place, strict=True))
        return self.add(Fragment(row.origin, place | {"participant_id": word, "name": word} | facts))

    def describe(self, own_id: str, row: Fragment) -> None:
        """What a customers' ledger says of a participant that no file lists."""
        if own_id in self.listed:
            return
        known = self.participants[own_id].cells
        for name, value in row.cells.items():
            if value is not None and name not in _FACTS and known.setdefault(name, value) != value:
                message = (
                    f"Two rows for {quoted(own_id)} disagree: {name} is {value} here and {known[name]} in another."
                )
                self.remarks.add("error", "conflicting_rows", message, row)


def _core(name: str) -> str:
    return _LEGAL_FORM.sub("", fold(name)) or name
