"""A statement as data. Every figure is one that the models computed; None is withheld or does not apply."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from dagster_project.core.findings import Finding


@dataclass(frozen=True)
class Label:
    """A code with its wording from `marts.labels`."""

    code: str
    label_en: str | None = None
    label_zh: str | None = None
    detail_en: str | None = None
    detail_zh: str | None = None

    def text(self, language: str) -> str:
        return (self.label_zh if language == "zh" else self.label_en) or self.code

    def detail(self, language: str) -> str:
        """A line type's formula in words, or what an interpretation decides."""
        return (self.detail_zh if language == "zh" else self.detail_en) or ""


@dataclass(frozen=True)
class Line:
    line_type: Label
    reference: str
    mwh: Decimal | None
    price_yuan_per_mwh: Decimal | None
    amount_yuan: Decimal | None
    rule: str
    status: Label
    formula: str | None
    readings: tuple[Label, ...]
    source_file: str | None
    source_line: int | None
    detail: Label = Label("")
    """The reference, with its periods, bands and books in words."""


@dataclass(frozen=True)
class Adjustment:
    month: date
    booked_month: date
    line_type: Label
    mwh: Decimal | None
    amount_yuan: Decimal | None
    billed_yuan: Decimal
    restated_yuan: Decimal | None
    rule: str
    status: Label
    changed_inputs: str | None
    is_frozen: bool


@dataclass(frozen=True)
class Source:
    input: Label
    reference: str
    figures: str | None
    source_file: str
    first_line: int
    last_line: int
    row_count: int
    detail: Label = Label("")
    """The reference, with the kind and period of a published price in words."""


@dataclass(frozen=True)
class Statement:
    participant_id: str
    month: date
    name: str
    role: Label
    market: Label
    status: Label
    metered_mwh: Decimal | None
    estimated_mwh: Decimal | None
    estimated_share: Decimal | None
    lines_yuan: Decimal
    adjustments_yuan: Decimal
    total_yuan: Decimal
    withheld_lines: int
    closed_at: datetime | None
    override_reason: str | None
    """Free text about the whole workspace: it may name other participants."""
    lines: tuple[Line, ...]
    adjustments: tuple[Adjustment, ...]
    """For earlier months, booked in this one: part of the total."""
    later_adjustments: tuple[Adjustment, ...]
    """For this month, booked in later ones: not part of the total."""
    sources: tuple[Source, ...]
    findings: tuple[Finding, ...]
    """Today's blockers and warnings that name this participant, blockers first."""
    reward_yuan: Decimal | None = None
    """What its green certificates earn. No payer is named, so it is not part of the total."""
    edition_text: str | None = None
    """The text that settles its market in an open month. A closed month's lines cite their own."""

    @property
    def receives(self) -> bool:
        """Whether the total goes to the participant. Positive is received by a generator, and paid by anyone else."""
        return self.total_yuan >= 0 if self.role.code == "generator" else self.total_yuan < 0

    @property
    def readings(self) -> tuple[Label, ...]:
        """The interpretations of the regulations that any line rests on, each once."""
        return tuple(dict.fromkeys(interpretation for line in self.lines for interpretation in line.readings))
