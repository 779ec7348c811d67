"""Which participant a printed id, account number or name stands for."""

import re
from collections import defaultdict
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from dagster_project.core.units import fold


class Participants:
    def __init__(self, db: DuckDBPyConnection) -> None:
        rows = db.execute(
            "select participant_id, name from dim_participants union select participant_id, name from statements"
        )
        self._ids: set[str] = set()
        self._by_word: dict[str, set[str]] = defaultdict(set)
        for participant_id, name in rows.fetchall():
            self._ids.add(participant_id)
            for word in (participant_id, name or participant_id):
                self._by_word[fold(word)].add(participant_id)
        for row in db.sql("from dim_participants").to_arrow_table().to_pylist():
            for account in filter(None, (row.get("account_number") or "").split("、")):
                self._by_word[fold(account)].add(row["participant_id"])
        self._settled = dict(db.execute("select participant_id, max(name) from statements group by 1").fetchall())

    def is_settled(self, participant_id: str) -> bool:
        return participant_id in self._settled

    def identify(self, text: str) -> str:
        """The id that an id, an account or a name stands for; the text itself if there is not exactly one."""
        for wording in _wordings(text):
            if wording in self._ids:
                return wording
            if len(found := self._by_word.get(fold(wording), set())) == 1:
                return next(iter(found))
        return text.replace("\n", " ")

    def named_in(self, titles: list[str]) -> str | None:
        """The one participant with statements whose name the titles hold, though no label introduces it."""
        text = "\n".join(map(fold, titles))
        named = [key for key, name in self._settled.items() if len(name or "") > 3 and fold(name) in text]
        return named[0] if len(named) == 1 else None


def _wordings(text: str) -> Iterator[str]:
    yield from text.split("\n")
    # A name may have brackets of its own, before those of a remark.
    yield from (re.sub(r"[(（][^(（]*[)）]$", "", line.strip()) for line in text.split("\n"))
    yield from (part.strip() for part in re.split(r"[()（）\n]", text))
    yield from text.split()
