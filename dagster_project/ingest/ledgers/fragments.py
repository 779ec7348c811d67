"""The rows of ledgers, each a part of a table's row, and the findings about them."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

import pyarrow.parquet as pq

from dagster_project.core.findings import Finding, Severity
from dagster_project.ingest.ledgers.parts import LedgerPart
from dagster_project.ingest.row_tables import ParsedRows


@dataclass
class Fragment:
    """`cells` has a key for each column of its sheet, empty or not."""

    origin: ParsedRows
    cells: dict[str, Any]

    @property
    def is_ledgers(self) -> bool:
        return isinstance(self.origin.file, LedgerPart)

    @property
    def owns_readings(self) -> bool:
        return isinstance(self.origin.file, LedgerPart) and self.origin.file.owns_readings

    @property
    def place(self) -> tuple[str, int]:
        return self.cells["source_file"], self.cells["source_line"]

    def get(self, name: str) -> Any:
        return self.cells.get(name)

    def changed(self, **cells: object) -> "Fragment":
        return Fragment(self.origin, self.cells | cells)


@dataclass
class Remarks:
    """One finding for each line and cause, however many months the line stands for."""

    found: dict[tuple[object, ...], Finding] = field(default_factory=dict)

    def add(self, severity: Severity, code: str, message: str, about: Fragment, *, cause: object = None) -> None:
        finding = Finding(severity, code, message, *about.place)
        self.found.setdefault((code, about.place, cause or message), finding)

    def has_error_at(self, fragment: Fragment) -> bool:
        return any(
            finding.severity == "error" and place == fragment.place for (_, place, _), finding in self.found.items()
        )


def fragments_of(parsed: list[ParsedRows]) -> list[Fragment]:
    return [Fragment(each, cells) for each in parsed for cells in pq.ParquetFile(each.path).read().to_pylist()]


def month_text(month: date) -> str:
    return f"{month:%Y-%m}"
