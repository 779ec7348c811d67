"""A file to read."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.tabular.formats import open_sheets
from dagster_project.tabular.formats.sheet import Sheet

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".et", ".parquet")
# These are read only where something else names their table.
WEB_SUFFIXES = (".html", ".htm", ".mht", ".mhtml")


@dataclass(frozen=True)
class SourceFile:
    """`name` is what messages call it."""

    path: Path
    name: str
    mapping: SourceMapping

    def sheets(self, header_score: Callable[[list[str]], int]) -> Iterator[Sheet]:
        return open_sheets(self.path, self.mapping, header_score)

    def with_settings(self, **settings: object) -> Self:
        return replace(self, mapping=self.mapping.model_copy(update=settings))

    def with_column_named(self, old: str, new: str) -> Self:
        """A `[[source]]` may call a table's one quantity `value`."""
        renamed = {
            setting: {new if name == old else name: given for name, given in getattr(self.mapping, setting).items()}
            for setting in ("columns", "units")
        }
        return self.with_settings(**renamed)
