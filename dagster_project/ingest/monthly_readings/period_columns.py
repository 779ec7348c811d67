"""Monthly readings with a column for each time-of-use period, as a row for each period."""

import re
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.ingest import outputs
from dagster_project.ingest.exports.measurands import of_heading
from dagster_project.ingest.schema import InputTable, input_tables
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.sheets import DataSheet

PERIODS = {period: f"{period}_kwh" for period in outputs.PERIODS}
TOTAL = InputColumn("total_kwh", "kwh", optional=True, aliases=("合计", "总", "总计", "合计电量", "电量合计", "total"))


def period_columns() -> list[InputColumn]:
    words = input_tables()["monthly_readings"].column("period").choices
    return [
        InputColumn(
            name,
            "kwh",
            optional=True,
            aliases=(period, *(word + ending for word in words[period] for ending in ("", "电量", "用电量"))),
        )
        for period, name in PERIODS.items()
    ]


def with_period_columns(table: InputTable) -> tuple[InputColumn, ...]:
    """All are optional but the keys: an empty reading is an absent one."""
    own = (replace(column, optional=True) if column.name == "kwh" else column for column in table.columns)
    return (*own, *period_columns(), TOTAL)


def refuse_stray_periods(sheet: DataSheet, used: Collection[int]) -> None:
    """Without a total, a period that is not read would be lost."""
    for position, cell in sheet.other_columns().items():
        if (
            position not in used
            and re.search("(?i)[尖峰谷]|peak|valley|critical|shoulder", cell)
            and not re.search("(?i)[价费比]|示[数值]|无功|price|demand|kw(?!h)", cell)
            and not of_heading(cell)
        ):
            raise sheet.header.refusal(
                f"{quoted(cell)} may be a part of the energy, but is not 尖, 峰, 平, 谷 or 深谷. "
                "Add it to one of them, or give a column 总电量."
            )


def row_for_each_period(rows: pa.Table, *, is_correction: bool) -> pa.Table:
    """A total that equals its periods is dropped. One that differs, and an empty period, stay to be judged."""
    parts = [rows[name] for name in PERIODS.values()]
    is_split = pc.and_(rows["fault"].is_null(), pc.coalesce(*parts).is_valid())
    part_sum = reduce(pc.add, (part.fill_null(Decimal(0)) for part in parts))
    adds_up = pc.equal(rows["kwh"], part_sum)
    tables = [rows.filter(pc.or_(pc.invert(is_split), pc.invert(adds_up).fill_null(False)))]
    for period, name in PERIODS.items():
        part = rows[name]
        is_kept = pc.or_(
            part.is_valid(), pc.and_(pc.invert(adds_up.fill_null(False)), period not in outputs.SEASONAL_PERIODS)
        )
        if is_correction:
            # The row is the whole month, so a period that it has none of must not keep its earlier value.
            part, is_kept = pc.if_else(is_kept, part, pa.scalar(Decimal(0), part.type)), is_split
        own = {"kwh": part, "period": pa.repeat(period, len(rows))}
        columns = [own.get(name, rows[name]) for name in rows.column_names]
        tables.append(pa.table(columns, schema=rows.schema).filter(pc.and_(is_split, is_kept)))
    return pa.concat_tables(tables).sort_by("source_line")
