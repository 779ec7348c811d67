"""A file to read."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from dagster_project.core.reading_settings import SourceMapping


@dataclass(frozen=True)
class SourceFile:
    """`name` is what messages call it."""

    path: Path
    name: str
    mapping: SourceMapping

    def with_settings(self, **settings: object) -> Self:
        return replace(self, mapping=self.mapping.model_copy(update=settings))

    def with_column_named(self, old: str, new: str) -> Self:
        """A `[[source]]` may call a table's one quantity `value`."""
        renamed = {
            setting: {new if name == old else name: given for name, given in getattr(self.mapping, setting).items()}
            for setting in ("columns", "units")
        }
        return self.with_settings(**renamed)
