"""The layouts of values over time, which meter readings and regional load share: long, or a day in each row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from dagster_project.core.units import REGISTER, fold
from dagster_project.ingest.curves.columns import series_columns
from dagster_project.ingest.curves.day_columns import DayColumns, find_day_columns, is_day_label
from dagster_project.ingest.curves.quantity import Evidence, Quantity, find_quantity, number_format
from dagster_project.ingest.curves.stamps import CLOCK_COLUMNS, StampReader
from dagster_project.ingest.curves.timing import Timing
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.exports import keys
from dagster_project.ingest.exports.channels import Channel, channels
from dagster_project.ingest.exports.crosstabs import as_rows
from dagster_project.ingest.exports.dates import check_serials
from dagster_project.ingest.exports.dropped import refuse_idle_reading
from dagster_project.ingest.exports.matcher import ReadingMatcher
from dagster_project.ingest.exports.measurands import Measurand, of_label
from dagster_project.ingest.exports.multipliers import (
    Multiplier,
    find_multiplier,
    for_each_row,
    refuse_multiplier,
    scale_of,
    stated_scale,
)
from dagster_project.ingest.exports.row_labels import RowLabels, read_labels
from dagster_project.ingest.exports.titles import titled
from dagster_project.ingest.monthly_readings.period_columns import refuse_stray_periods
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.sheets import DataSheet, FileAccount
from dagster_project.tabular.values.numbers import NumberFormat
from dagster_project.tabular.values.times import DAY_MINUTES
from dagster_project.tabular.walk import data_sheets

_A_DAYS = re.compile("日.{0,6}电[量能]|日合计|daily|day_?(total|kwh|energy)")


@dataclass
class Layout:
    """How a sheet holds one series. `days` is None for the long layout.

    `kind` is energy, power, register, or daily for a day's energy. `periods` gives the time-of-use period of each of
    a daily row's `positions`. Where `is_book`, the value is the second position less the first.
    """

    sheet: DataSheet
    id_column: InputColumn
    stamps: StampReader
    kind: str
    positions: list[int]
    form: NumberFormat
    days: DayColumns | None
    labels: RowLabels
    are_ends: bool = False
    periods: list[str | None] = field(default_factory=lambda: [None])
    is_book: bool = False
    direction: str | None = None
    # Whether the same rows have the other direction too.
    is_paired: bool = False
    multiplier: Multiplier | None = None
    scale: str = "primary"
    # Whether the sheet's days, over all its meters, fall as well as rise.
    has_falls: bool = False

    @property
    def width(self) -> int:
        return 1 if self.is_book else len(self.positions)

    @property
    def step_minutes(self) -> int | None:
        return self.days.minutes if self.days else self.stamps.period_minutes


def layouts(file: InputFile, account: FileAccount) -> Iterator[list[Layout]]:
    """For each sheet, a layout for each direction that has columns of its own."""
    columns, mapping = series_columns(file.table), file.mapping
    is_register = mapping.unit == REGISTER or (
        file.table == "register_readings" if mapping.cumulative is None else mapping.cumulative
    )
    quantity = "load_mw" if file.table == "regional_load" else "register" if is_register else "kwh"
    file = file.with_column_named("value", quantity)
    matcher = ReadingMatcher(list(columns.values()), file.mapping, is_day_label)
    for sheet in data_sheets(file, matcher, account, partial(as_rows, matcher)):
        try:
            title = titled(sheet, account)
            found = _SheetPlan(sheet, matcher, quantity, title, file.is_correction).layouts() if title else []
        except Unreadable as error:
            account.refuse(error, sheet.label)
            continue
        if found:
            yield found


class _SheetPlan:
    """`quantity` is the column that the table, or the `[[source]]`, leads one to expect."""

    def __init__(
        self, sheet: DataSheet, matcher: ReadingMatcher, quantity: str, title: Measurand, is_correction: bool
    ) -> None:
        self.sheet, self.quantity, self.title, self.is_correction = sheet, quantity, title, is_correction
        self.columns, header = matcher.columns, sheet.header
        self.id_column = next(iter(self.columns.values()))
        self.days = find_day_columns(header.cells, header.line)
        period_labels = self._period_labels()
        keys.find_meter(sheet, matcher)
        keys.find_time_zone(sheet)
        keys.find_time(sheet, matcher, self._clock(), has_day_columns=bool(self.days))
        self.clock = None if self.days and sheet.has("date") else self._clock()
        when = self.clock or ("date" if self.days or sheet.has("date") else "interval_start")
        if not sheet.has(when) and re.search("月份|年月|month", fold("".join(header.cells))):
            raise header.refusal("The rows have a month but no day. A month's energy goes in monthly_readings.")
        sheet.require([self.id_column, self.columns[when]])
        check_serials(sheet, "date" if sheet.has("date") else when)
        self.labels = read_labels(sheet, period_labels)
        if quantity == "load_mw":
            refuse_multiplier(sheet)
        self.multiplier = None if quantity == "load_mw" else find_multiplier(sheet)

    def _clock(self) -> str | None:
        return next((name for name in CLOCK_COLUMNS if self.sheet.has(name)), None)

    def _period_labels(self) -> list[int]:
        """时段 numbers the intervals in some files, and in others says 峰, 平 or 谷."""
        positions = self.sheet.header.positions
        if "period" in positions and any(
            of_label(cell).period in ("peak", "flat", "valley")
            for cell in keys.first_cells(self.sheet, positions["period"])
        ):
            return [positions.pop("period")]
        return []

    def layouts(self) -> list[Layout]:
        sheet, found = self.sheet, channels(self.sheet)
        layouts = [self._layout(found[0], None)]
        if len(found) > 1 and not self.days:
            layouts.append(self._layout(found[1], "register" if layouts[0].kind == "register" else "energy"))
        named = [
            self.id_column.name,
            self.clock,
            "date",
            "old_register" if layouts[0].kind == "register" else "interval_minutes",
        ]
        named += ["day_total", "kwh"] if self.days and layouts[0].kind != "register" else []
        used = [
            position
            for name, position in sheet.header.positions.items()
            if name in named or name.startswith("date_part")
        ]
        values = [position for layout in layouts for position in layout.positions]
        used += [*values, *self.labels.meanings, *(self.multiplier.positions if self.multiplier else ())]
        if len(layouts) == 1 and not self.days and self.quantity != "load_mw":
            refuse_idle_reading(sheet, values, used, "book" if layouts[0].is_book else layouts[0].kind)
        sheet.warn_of_unused(used)
        sheet.warn_of_commas(values)
        for layout in layouts:
            layout.is_paired = len(layouts) > 1
        return layouts

    def _layout(self, channel: Channel, role_of_twin: str | None) -> Layout:
        sheet, days, wants_register = self.sheet, self.days, self.quantity == "register"
        quantity = find_quantity(channel, days, wants_register=wants_register)
        if quantity is None:
            raise sheet.lacking([self.columns[self.quantity]])
        stamps = StampReader(sheet, self.clock, DAY_MINUTES if days else 1)
        if not days:
            stamps.learn_numbering()
        elif stamps.form.to_beijing:
            raise sheet.header.refusal("A day in each row must be a day of Beijing time, not of UTC.")
        evidence = Evidence(
            sheet,
            quantity,
            stamps,
            self.labels,
            self.title.role,
            days,
            bool(self.multiplier),
            wants_register,
            role_of_twin,
        )
        role = "power" if self.quantity == "load_mw" else evidence.role()
        if stamps.has_both_midnights and role != "register":
            raise stamps.unclear_numbering(
                {stamps.first_number, stamps.first_number + DAY_MINUTES // (stamps.period_minutes or 1)}
            )
        if role == "register":
            self.labels.keep_totals(sheet)
        stamps.is_rounded = not days and (role == "register" or self.quantity == "load_mw")
        timing = None if days else Timing(stamps, are_moments=role == "register")
        heading = "".join(sheet.header.cells[position] for position in quantity.positions)
        is_said = bool(
            _A_DAYS.search(fold(heading + "".join(sheet.header.titles))) or self.labels.said("period")
        ) or bool(quantity.periods)
        is_daily = bool(
            timing and role in ("energy", "book") and timing.are_days(is_said=is_said, is_correction=self.is_correction)
        )
        by_period = self._columns(quantity, is_daily)
        positions = quantity.positions if days or role == "book" else list(by_period.values())
        kind, form = number_format(sheet, self._column(role, positions), role, positions)
        layout = Layout(sheet, self.id_column, stamps, kind, positions, form, days, self.labels, is_book=role == "book")
        if timing and is_daily and kind == "energy":
            timing.take_as_days()
            layout.kind, layout.periods = "daily", list(by_period)
            layout.has_falls = evidence.has_falls()
        elif kind == "register":
            # A register shows a moment, not an interval; its labels matter only where a day's row runs to 24:00.
            layout.are_ends = bool(days and days.are_ends)
        elif timing:
            layout.are_ends = timing.marks_ends()
        layout.direction = self.labels.usual_direction((None if days else channel.direction) or self.title.direction)
        self._scale(layout, channel, heading)
        return layout

    def _columns(self, quantity: Quantity, is_daily: bool) -> dict[str | None, int]:
        """By period. Only a day's energy is read by period."""
        columns: dict[str | None, int] = {None: quantity.positions[0]} if quantity.positions else {}
        if is_daily and not columns:
            refuse_stray_periods(self.sheet, quantity.periods.values())
        columns.update(quantity.periods.items() if is_daily else ())
        if not columns:
            raise self.sheet.lacking([self.columns[self.quantity]])
        return columns

    def _column(self, role: str, positions: list[int]) -> InputColumn:
        """The declared column whose settings and default unit apply."""
        if self.quantity == "load_mw" or role in ("register", "book"):
            return self.columns["load_mw" if self.quantity == "load_mw" else "register"]
        named = (name for name in ("day_total", "power") if self.sheet.header.positions.get(name) == positions[0])
        return self.columns[next(named, "kwh")]

    def _scale(self, layout: Layout, channel: Channel, heading: str) -> None:
        sheet, labels = self.sheet, self.labels.texts()
        if layout.kind == "register" or layout.is_book:
            layout.scale = stated_scale(sheet, heading, labels) or "secondary"
        elif self.quantity != "load_mw":
            has_registers = channel.has_registers(besides=layout.positions) and not channel.only_subtracts(
                layout.positions[0]
            )
            layout.scale = scale_of(sheet, self.multiplier, heading, labels, has_registers=has_registers)
        layout.multiplier = None if layout.scale == "primary" else self.multiplier
        if layout.scale == "secondary":
            layout.multiplier = for_each_row(sheet, self.multiplier)
