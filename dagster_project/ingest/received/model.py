"""A row of a received statement."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from dagster_project.core.notes import Note
from dagster_project.ingest.received.wording import note

# A retailer's 购电侧 and 售电侧.
PURCHASE, SALE = "purchase", "sale"


@dataclass(frozen=True)
class BilledRow:
    """Figures are in MWh and yuan, with the sign that is printed. `participant` has each id and name on a line."""

    file: str
    line: int
    participant: str | None
    month: date | None
    code: str
    name: str
    reference: str
    mwh: Decimal | None
    price_yuan_per_mwh: Decimal | None
    amount_yuan: Decimal | None
    side: str | None = None
    for_month: date | None = None
    """The month that the charge is for, where the row gives one apart from the statement's."""
    table: int = 0
    """Which of the file's tables it is in. One that runs on over pages is one table."""
    is_detail: bool = False
    indent: int = 0
    line_types: frozenset[str] = frozenset()
    """All that the subject may mean, in any rulebook and on either side. Empty if it is not known."""
    heading_types: frozenset[str] = frozenset()
    """Those of the broad heading that a subject which is not known stands under."""

    @property
    def place(self) -> Note:
        return note("place", file=self.file, line=self.line)


def billed_yuan(rows: Iterable[BilledRow]) -> Decimal:
    return sum((row.amount_yuan for row in rows if row.amount_yuan), Decimal("0.00"))
