"""A ledger's sheet as an input file of one table."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from dagster_project.ingest.cache import key_of
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.ledgers.habits import READINGS, ledger_columns
from dagster_project.ingest.schema import InputTable
from dagster_project.tabular.formats.sheet import Sheet, sheet_of_rows


@dataclass(frozen=True)
class LedgerPart(InputFile):
    """`name` is the ledger's file and sheet, and `path` the plain sheet made of it, with the ledger's lines."""

    sheet_name: str | None = None
    owns_readings: bool = False

    @property
    def key(self) -> str:
        return key_of(self.path.parent.name, self.path.name)

    def sheets(self, header_score: Callable[[list[str]], int]) -> Iterator[Sheet]:
        rows = json.loads(self.path.read_bytes())
        yield replace(sheet_of_rows(lambda: ((line, list(cells)) for line, cells in rows), ""), name=self.sheet_name)

    def declaration(self, table: InputTable) -> InputTable:
        if table.name == READINGS:
            return table
        given = {*self.mapping.columns, *self.mapping.constants, "multiplier"}
        return replace(
            table, columns=tuple(column for name, column in ledger_columns(table.name).items() if name in given)
        )

    def require_unchanged(self) -> None:
        """The survey saw to that, when it read the ledger."""
