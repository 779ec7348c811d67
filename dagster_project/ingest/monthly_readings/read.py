"""One file of monthly readings, as a row for each meter, month, period and direction."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import pyarrow as pa

from dagster_project.core.units import REGISTER
from dagster_project.ingest import outputs
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.exports import keys
from dagster_project.ingest.exports.channels import DECLARED, ORDINARY_PERIODS, Channel, channels
from dagster_project.ingest.exports.crosstabs import as_rows
from dagster_project.ingest.exports.dates import check_serials, find_month_read
from dagster_project.ingest.exports.dropped import refuse_idle_reading
from dagster_project.ingest.exports.matcher import ReadingMatcher
from dagster_project.ingest.exports.measurands import DIRECTIONS, Measurand
from dagster_project.ingest.exports.multipliers import find_multiplier, for_each_row, scale_of, stated_scale
from dagster_project.ingest.exports.row_labels import RowLabels, read_labels
from dagster_project.ingest.exports.titles import titled
from dagster_project.ingest.monthly_readings.book import advance_reader, refuse_unclear_book
from dagster_project.ingest.monthly_readings.period_columns import (
    PERIODS,
    refuse_stray_periods,
    row_for_each_period,
    with_period_columns,
)
from dagster_project.ingest.rows import parsed_schema
from dagster_project.ingest.schema import InputTable
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.rows import RowReader, column_units, fields_of, year_position
from dagster_project.tabular.sheets import FileAccount
from dagster_project.tabular.values.columns import Typed
from dagster_project.tabular.values.distinct import Faults
from dagster_project.tabular.walk import data_sheets

# `advance` is energy that is still to be multiplied, such as the difference of a meter book's registers.
WORKING_COLUMNS = (
    InputColumn("advance", "kwh", optional=True),
    InputColumn("multiplier", "number", optional=True),
    InputColumn("direction", "text", optional=True),
    InputColumn("output_direction", "text", optional=True),
)
Derived = dict[str, Callable[[Batch], Typed]]


def monthly_schema(table: InputTable) -> pa.Schema:
    return pa.schema([*parsed_schema(table), *fields_of(WORKING_COLUMNS)[: len(WORKING_COLUMNS)]])


def read_monthly(file: InputFile, table: InputTable, account: FileAccount) -> Iterator[pa.Table]:
    file, columns = file.with_column_named("value", "kwh"), with_period_columns(table)
    matcher = ReadingMatcher((*columns, WORKING_COLUMNS[1]), file.mapping)
    for sheet in data_sheets(file, matcher, account, partial(as_rows, matcher)):
        try:
            if not (title := titled(sheet, account)):
                continue
            keys.find_meter(sheet, matcher)
            keys.find_month(sheet, matcher)
            dates = find_month_read(sheet)
            check_serials(sheet, "month")
            labels, found = read_labels(sheet), channels(sheet)
            used = [*labels.meanings, *dates, year_position(sheet)]
            for number, channel in enumerate(found):
                # Both directions of a line are one row of the file.
                reader = _ChannelReader(channel, columns, labels, title, FileAccount() if number else account)
                if len(found) == 1:
                    own, kind = (reader.energy, "energy") if reader.energy else (channel.book(), "book")
                    refuse_idle_reading(sheet, own, [*used, *reader.used], kind)
                for batch in sheet.batches():
                    yield (
                        reader.rows(batch, is_correction=file.is_correction)
                        .select(monthly_schema(table).names)
                        .cast(monthly_schema(table))
                    )
                used += reader.used
            sheet.warn_of_unused(used)
            account.close(sheet)
        except Unreadable as error:
            account.refuse(error, sheet.label)


class _ChannelReader:
    def __init__(
        self,
        channel: Channel,
        columns: tuple[InputColumn, ...],
        labels: RowLabels,
        title: Measurand,
        account: FileAccount,
    ) -> None:
        whole = channel.sheet
        self.channel, self.used = channel, list[int | None]()
        self.derived: Derived = {}
        quantities = self._quantities(is_said_register="register" in (*labels.said("role"), title.role))
        self.energy = list(quantities.values())
        keyed = {name: position for name, position in whole.header.positions.items() if name not in DECLARED}
        sheet = replace(whole, header=replace(whole.header, positions=keyed | quantities))
        sheet.require(
            [
                column
                for column in columns
                if column.name in ("meter_id", "month") or (column.name == "kwh" and not (quantities or self.derived))
            ]
        )
        self.by_period = "flat_kwh" in (*quantities, *self.derived)
        self.is_advance = not quantities
        if multiplier := find_multiplier(whole):
            self.used += multiplier.positions
        if quantities:
            heading = whole.header.cells[next(iter(quantities.values()))]
            scale = scale_of(
                whole,
                multiplier,
                heading,
                labels.texts(),
                has_registers=channel.has_registers(besides=quantities.values()) and not channel.book(),
            )
            self.is_advance = scale == "secondary"
            multiplier = None if scale == "primary" else multiplier
        elif stated_scale(whole, "".join(whole.header.cells[at] for at in channel.book()), labels.texts()) == "primary":
            self.is_advance, multiplier = False, None
        multiplier, sheet.check_note = for_each_row(whole, multiplier), whole.check_note
        self.derived["multiplier"] = multiplier.typed if multiplier else partial(_nulls, pa.decimal128(18, 6))
        self.derived["direction"] = partial(
            _labelled, labels, "direction", (labels.usual_direction(channel.direction or title.direction), *DIRECTIONS)
        )
        self.derived["output_direction"] = partial(
            _labelled, RowLabels({}), "direction", (whole.file.mapping.direction,)
        )
        if labels.said("period") and not sheet.has("period") and not self.by_period:
            self.derived["period"] = partial(_labelled, labels, "period", (None, *outputs.PERIODS))
        units = column_units(sheet, columns) if quantities else {}
        sheet.warn_of_commas(list(quantities.values()))
        self.used += sheet.header.positions.values()
        self.reader = RowReader(sheet, (*columns, *WORKING_COLUMNS), units, account, self.derived, refuses_doubts=True)

    def _quantities(self, *, is_said_register: bool) -> dict[str, int]:
        """The columns of energy, by name. A meter book's go into `derived`."""
        channel, sheet = self.channel, self.channel.sheet
        mapping = sheet.file.mapping
        is_vouched = mapping.cumulative is False or "kwh" in mapping.columns
        total = channel.find("energy") or channel.find("value", *(("bare", "register") if is_vouched else ()))
        if (
            not total
            and "kwh" in sheet.header.positions
            and (bare := channel.find("bare"))
            and bare[1] == sheet.header.positions["kwh"]
        ):
            total = bare
        periods = (
            {} if sheet.has("period") else channel.by_period("energy", "value", *(("bare",) if is_vouched else ()))
        )
        books = {period: book for period in (None, *outputs.PERIODS) if (book := channel.book(period))}
        if not books and not is_vouched:
            is_stated = (total and total[0] != "value") or channel.by_period("energy")
            is_register = is_said_register or (channel.has_registers() and not is_stated)
            if is_register or mapping.cumulative or mapping.unit == REGISTER:
                raise _lone_register(channel)
        self.used += [position for book in books.values() for position in book]
        if total or periods:
            if periods and not total:
                refuse_stray_periods(sheet, periods.values())
            if None in books and not periods and mapping.apply_multiplier is None:
                self.derived["advance"] = advance_reader(sheet, books[None], is_a_check=True)
            return ({"kwh": total[1]} if total else {}) | {PERIODS[period]: at for period, at in periods.items()}
        if books:
            refuse_unclear_book(sheet)
        if sheet.has("period") or not set(ORDINARY_PERIODS) <= set(books):
            books = {None: books[None]} if None in books else {}
        self.derived |= {
            PERIODS[period] if period else "kwh": advance_reader(sheet, book) for period, book in books.items()
        }
        return {}

    def rows(self, batch: Batch, *, is_correction: bool) -> pa.Table:
        rows = self.reader.typed_rows(batch)
        if self.by_period:
            rows = row_for_each_period(rows, is_correction=is_correction)
        if self.is_advance:
            rows = rows.rename_columns({"kwh": "advance", "advance": "kwh"})
        return rows


def _lone_register(channel: Channel) -> Unreadable:
    header = channel.sheet.header
    registers = [at for (role, _), found in channel.columns.items() if role != "energy" for at in found]
    position = min(registers or [at for found in channel.columns.values() for at in found], default=0)
    return header.refusal(
        f"{quoted(header.cells[position])} may be a cumulative register (示数), not the month's energy. Give the "
        "opening register beside it (上次示数 and 本次示数) with any multiplier, or put it in register_readings with "
        "the date of each reading. If it is the energy, set cumulative = false in a [[source]].",
        "ambiguous_column",
    )


def _nulls(of: pa.DataType, batch: Batch) -> Typed:
    return Typed(pa.nulls(len(batch), of), Faults())


def _labelled(labels: RowLabels, aspect: str, options: tuple[str | None, ...], batch: Batch) -> Typed:
    codes = labels.codes(batch, aspect, ("", *options[1:]))
    return Typed(pa.array(options, pa.string()).take(codes), Faults())
