"""The layouts of values over time, which meter readings and regional load share: long, or a day in each row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from dagster_project.core.units import REGISTER, UNIT_OF_TYPE, Unit, find_unit
from dagster_project.ingest.curves.day_columns import DayColumns, find_day_columns, is_day_label
from dagster_project.ingest.curves.stamps import CLOCK_COLUMNS, StampReader
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.headers import HeaderMatcher, unit_of
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet, FileAccount, data_sheets
from dagster_project.tabular.values.numbers import NumberFormat
from dagster_project.tabular.values.times import DAY_MINUTES

Kind = Literal["energy", "power", "register"]
KW = find_unit("kW")
# Power keeps more decimals than energy, so that it is rounded only once it has become energy.
POWER_PLACES = 9

TIME_COLUMNS = (
    InputColumn(
        "interval_end", "timestamp", optional=True, aliases=("结束时间", "截止时间", "时段结束时间", "end_time")
    ),
    InputColumn(
        "date", "date", optional=True, aliases=("数据日期", "读数日期", "日期", "抄表日期", "冻结日期", "day", "ymd")
    ),
    InputColumn(
        "time",
        "timestamp",
        optional=True,
        aliases=("数据时间", "时间", "采集时间", "日期时间", "时刻", "时间点", "时间戳", "timestamp", "datetime"),
    ),
    InputColumn("period", "integer", optional=True, aliases=("时段", "时段序号", "点号", "小时", "hour")),
)
METER_COLUMNS = (
    InputColumn(
        "power", "mw", optional=True, aliases=("功率", "有功功率", "总有功功率", "负荷", "出力", "平均功率", "kw")
    ),
    InputColumn(
        "day_total",
        "kwh",
        optional=True,
        aliases=(
            "日电量合计",
            "日电量",
            "日总电量",
            "电量合计",
            "总电量",
            "日合计",
            "合计",
            "总计",
            "total",
            "total_kwh",
            "daily_total",
        ),
    ),
)


@dataclass
class Layout:
    """How one sheet holds its series. `days` is None for the long layout."""

    sheet: DataSheet
    id_column: InputColumn
    stamps: StampReader
    kind: Kind
    positions: list[int]
    form: NumberFormat
    days: DayColumns | None
    are_ends: bool

    @property
    def width(self) -> int:
        return len(self.positions)

    @property
    def step_minutes(self) -> int | None:
        return self.days.minutes if self.days else self.stamps.period_minutes


def series_columns(table: str) -> dict[str, InputColumn]:
    tables = input_tables()
    if table == "regional_load":
        return {column.name: column for column in (*tables[table].columns, *TIME_COLUMNS)}
    registers = [replace(column, optional=True) for column in tables["register_readings"].columns[1:]]
    return {
        column.name: column for column in (*tables["meter_readings"].columns, *registers, *TIME_COLUMNS, *METER_COLUMNS)
    }


def layouts(file: InputFile, account: FileAccount) -> Iterator[Layout]:
    columns = series_columns(file.table)
    is_register = file.table == "register_readings" or file.mapping.unit == REGISTER
    quantity = "load_mw" if file.table == "regional_load" else "register" if is_register else "kwh"
    file = file.with_column_named("value", quantity)
    for sheet in data_sheets(file, HeaderMatcher(list(columns.values()), file.mapping, is_day_label), account):
        try:
            layout = _layout(sheet, columns, quantity)
        except Unreadable as error:
            account.refuse(error, sheet.label)
            continue
        yield layout


def _layout(sheet: DataSheet, columns: dict[str, InputColumn], quantity: str) -> Layout:
    header, id_column = sheet.header, next(iter(columns.values()))
    days = find_day_columns(header.cells, header.line)
    clock = next((name for name in CLOCK_COLUMNS if sheet.has(name)), None)
    if days:
        clock, positions = None if sheet.has("date") else clock, days.positions
        is_register = re.search("示数|示值|表码", _description(sheet, positions))
        quantity = "register" if quantity == "kwh" and is_register else quantity
    else:
        options = ("kwh", "day_total", "register", "power") if quantity == "kwh" else ()
        quantity = next((name for name in options if name in header.positions), quantity)
        positions = [header.positions.get(quantity, 0)]
    when = columns[clock or ("date" if days or sheet.has("date") else "interval_start")]
    sheet.require([id_column, when, *([] if days else [columns[quantity]])])

    kind, form = _number_format(sheet, columns[quantity], positions)
    grid_minutes = DAY_MINUTES if days else 1 if quantity == "load_mw" else 15
    stamps = StampReader(sheet, clock, grid_minutes, is_rounded=not days and (kind == "register" or grid_minutes == 1))
    if not days:
        stamps.learn_numbering()
    # A register shows a moment, not an interval; its labels matter only where a day's row runs to 24:00.
    are_ends = (days.are_ends and kind == "register") if days else kind != "register" and stamps.marks_ends()
    used = [id_column.name, clock, "date", "multiplier", "old_register" if kind == "register" else "interval_minutes"]
    used += ["day_total", "kwh"] if days and kind != "register" else []
    sheet.warn_of_unused(positions + [position for name, position in header.positions.items() if name in used])
    sheet.warn_of_commas(positions)
    return Layout(sheet, id_column, stamps, kind, positions, form, days, are_ends)


def _description(sheet: DataSheet, positions: list[int]) -> str:
    """What a day's columns are said to hold: by their labels, a column such as 数据类型, or a title."""
    cells, rows = sheet.header.cells, [row for _, row in sheet.first_rows()]
    kinds = [position for position, cell in enumerate(cells) if re.search("数据(类型|类别|项)|曲线类型", cell)]
    for words in (
        [cells[position] for position in positions],
        [row[position] for row in rows for position in kinds if position < len(row)],
        [] if "电量" in "".join(cells + sheet.header.titles) else sheet.header.titles,
    ):
        if re.search("电量|示数|示值|表码|功率|负荷", text := "".join(words)):
            return text
    return ""


def _number_format(sheet: DataSheet, column: InputColumn, positions: list[int]) -> tuple[Kind, NumberFormat]:
    decimal = sheet.file.mapping.decimal
    unit = _unit(sheet, column, positions)
    if column.name == "register":
        return "register", NumberFormat(6, unit, UNIT_OF_TYPE["kwh"], decimal)
    if column.name == "load_mw":
        return "power", NumberFormat(POWER_PLACES, unit, UNIT_OF_TYPE["load_mw"], decimal)
    if unit and unit.dimension == "power":
        return "power", NumberFormat(POWER_PLACES, unit, KW, decimal)
    return "energy", NumberFormat(6, unit, UNIT_OF_TYPE["kwh"], decimal)


def _unit(sheet: DataSheet, column: InputColumn, positions: list[int]) -> Unit | None:
    header, mapping = sheet.header, sheet.file.mapping
    setting = mapping.units.get(column.name, None if mapping.unit == REGISTER else mapping.unit)
    own = {position: unit for position in positions if (unit := find_unit(header.unit_notes[position]))}
    if len({unit[:2] for unit in own.values()}) > 1:
        raise header.refusal("The interval columns are in different units.", "ambiguous_unit")
    position = next(iter(own), positions[0])
    if len(positions) > 1 and not own:
        # The unit of the day's total is that of its parts.
        total = header.positions.get("day_total", header.positions.get("kwh"))
        header.unit_notes[position] = header.unit_notes[total] if total is not None else ""
    is_stated = setting or find_unit(header.unit_notes[position]) or header.title_units
    if column.name == "register":
        return unit_of(header, position, replace(column, type="kwh"), setting) if is_stated else None
    described = _description(sheet, positions) if len(positions) > 1 else header.cells[position]
    is_power = column.name == "power" or re.search("功率|负荷", described)
    if is_power and column.name != "load_mw" and not is_stated:
        message = (
            f'{quoted(header.cells[position])} is a power without a unit. Set unit = "kW" or "MW" in a [[source]].'
        )
        raise header.refusal(message, "ambiguous_unit")
    return unit_of(header, position, column, setting, *(("power",) if column.type == "kwh" else ()))
