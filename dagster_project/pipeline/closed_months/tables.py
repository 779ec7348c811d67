"""The tables of a closed month. Their columns are format 1 of the stored folder: a change needs a new format."""

from dataclasses import dataclass

import pyarrow as pa

MWH = PRICE = pa.decimal128(18, 3)
YUAN = pa.decimal128(18, 2)
TEXT = pa.string()
MONTH = pa.date32()


@dataclass(frozen=True)
class FrozenTable:
    """Stored as `name`.parquet, and staged as the dbt source frozen_`name`."""

    name: str
    rows: str
    """The published rows that closing `$month` freezes."""
    columns: dict[str, pa.DataType]

    @property
    def file(self) -> str:
        return f"{self.name}.parquet"


FROZEN_TABLES = (
    FrozenTable(
        "statements",
        # With any month before it that no market settled, and that holds only adjustments.
        "statements where month <= $month and status <> 'closed'",
        {
            "participant_id": TEXT,
            "month": MONTH,
            "name": TEXT,
            "role": TEXT,
            "market": TEXT,
            "metered_mwh": MWH,
            "estimated_mwh": MWH,
            "estimated_share": pa.decimal128(18, 6),
        },
    ),
    FrozenTable(
        "lines",
        "statement_lines where month = $month",
        {
            "participant_id": TEXT,
            "month": MONTH,
            "line_type": TEXT,
            "reference": TEXT,
            "mwh": MWH,
            "price_yuan_per_mwh": PRICE,
            "amount_yuan": YUAN,
            "rule": TEXT,
            "status": TEXT,
            "formula": TEXT,
            "readings": TEXT,
            "source_file": TEXT,
            "source_line": pa.int32(),
        },
    ),
    FrozenTable(
        "adjustments",
        # One that is withheld bills nothing, so it stays open and moves on to the next month.
        "adjustments where booked_month <= $month and not is_frozen and amount_yuan is not null",
        {
            "participant_id": TEXT,
            "month": MONTH,
            "booked_month": MONTH,
            "line_type": TEXT,
            "mwh": MWH,
            "amount_yuan": YUAN,
            "billed_mwh": MWH,
            "billed_yuan": YUAN,
            "restated_mwh": MWH,
            "restated_yuan": YUAN,
            "rule": TEXT,
            "status": TEXT,
            "changed_inputs": TEXT,
        },
    ),
    FrozenTable(
        "sources",
        "statement_sources where month = $month",
        {
            "participant_id": TEXT,
            "month": MONTH,
            "input": TEXT,
            "reference": TEXT,
            "figures": TEXT,
            "source_file": TEXT,
            "first_line": pa.int64(),
            "last_line": pa.int64(),
            "row_count": pa.int64(),
        },
    ),
)
