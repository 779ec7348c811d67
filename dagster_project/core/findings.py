"""What a check found, and the refusal that errors lead to."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal

Severity = Literal["error", "blocker", "warning"]


@dataclass(frozen=True)
class Finding:
    """One row of `marts.findings`. `file` is relative to `inputs/`."""

    severity: Severity
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    participant_id: str | None = None
    meter_id: str | None = None
    month: date | None = None

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.file and self.line else self.file
        return f"{place}: {self.message}" if place else self.message


class Refusal(Exception):
    """The data or the request was refused: the command prints this, without a traceback, and exits with 1."""

    def __init__(self, message: str, findings: Iterable[Finding] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.findings = tuple(findings)

    def __str__(self) -> str:
        return "\n".join([self.message, *(f"  {finding.severity}: {finding}" for finding in self.findings)])
