"""A to-do list, in no language yet: its words are labels."""

from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from dagster_project.core.findings import Finding
from dagster_project.core.notes import Note

State = Literal["closed", "complete", "held_up", "not_settled"]


@dataclass(frozen=True)
class Item:
    """One cause, with each finding that reports it. `holds_up` are the lines that have no final figure for it."""

    code: str
    title: Note
    findings: list[Finding]
    where: Note
    holds_up: list[Note] = field(default_factory=list)
    participant_count: int = 0


@dataclass(frozen=True)
class MonthToDo:
    """`present` gives each kind of input that the month rests on, with its files."""

    month: date
    state: State
    present: dict[Note, list[str]]
    items: list[Item]
    as_billed: list[Note] = field(default_factory=list)


@dataclass(frozen=True)
class ToDoList:
    """`general` are the items of no one month. `has_figures` is None where the months were not worked out."""

    findings: list[Finding]
    general: list[Item] = field(default_factory=list)
    months: list[MonthToDo] = field(default_factory=list)
    has_figures: bool | None = None

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    @property
    def items(self) -> list[Item]:
        return [*self.general, *(item for month in self.months for item in month.items)]
