"""What a ledger gives to one table, as the plain sheet and the `[[source]]` that the table's own reader needs."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import find_unit, fold, split_unit
from dagster_project.ingest.exports.multipliers import part_named
from dagster_project.ingest.ledgers.cells import (
    QUANTITIES,
    PlainColumn,
    as_written,
    counted_once,
    plain_column,
    plain_columns,
)
from dagster_project.ingest.ledgers.fitting import IDENTITIES, Fit
from dagster_project.ingest.ledgers.grid import Carried
from dagster_project.ingest.ledgers.habits import QUESTION, READINGS, ledger_columns, says
from dagster_project.ingest.ledgers.layout import Ledger
from dagster_project.tabular.formats.sheet import Row
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.values.words import is_absent


@dataclass(frozen=True)
class PlainSheet:
    """`owns_readings` marks the meters that a sheet of readings names: they count only where no ledger lists any."""

    table: str
    rows: list[Row]
    mapping: SourceMapping
    owns_readings: bool = False


def plain_sheets(ledger: Ledger, chosen: list[Fit], mapping: SourceMapping) -> list[PlainSheet]:
    sheets = []
    for fit in chosen:
        if fit.table == READINGS:
            of_others = {at for other in chosen for at in other.explained} - fit.explained
            sheets += _of_readings(ledger, fit, mapping, of_others)
        else:
            sheets.append(
                _of_table(*(_with_a_row_for_each_price(ledger, fit) if fit.priced else (ledger, fit)), mapping)
            )
    return sheets


def _of_table(ledger: Ledger, fit: Fit, mapping: SourceMapping) -> PlainSheet:
    columns = plain_columns(ledger, fit)
    others = [at for at in range(len(ledger.headings)) if at not in fit.columns.values()]
    beside = [as_written(ledger, at) for at in others if _is_for_the_reader(ledger.headings[at], fit, mapping)]
    has_quantity = any(ledger_columns(fit.table)[name].type in QUANTITIES for name in columns)
    settings = {
        "columns": {name: column.heading for name, column in columns.items()},
        "constants": {name: value for name, value in fit.constants.items() if name not in columns},
        "units": {name: unit for name, unit in mapping.units.items() if name in columns},
        "unit": mapping.unit if has_quantity else None,
    }
    rows = [row for row in ledger.rows if _gives(fit, ledger, row[1])]
    return PlainSheet(fit.table, _sheet(ledger, [*columns.values(), *beside], rows), _mapping(mapping, settings))


def _of_readings(ledger: Ledger, fit: Fit, mapping: SourceMapping, of_others: set[int]) -> list[PlainSheet]:
    """The readings, and the meters that they name with their owners. Without a meter, its owner stands in for one."""
    given = next(name for name in ("meter_id", "account_number", *IDENTITIES) if fit.has(name))
    meter, month = _key(ledger, fit, given, "meter_id"), _key(ledger, fit, "month", "month")
    keys = {at for name, at in fit.columns.items() if name in ("meter_id", "month", "year", *IDENTITIES)}
    kept = [at for at in _reading_positions(ledger) if at not in keys | of_others]
    figures = [(as_written if part_named(ledger.headings[at]) else counted_once)(ledger, at) for at in kept]
    rows = [
        row for row in ledger.rows if any(not is_absent(row[1][at]) for at in kept if at in (ledger.across or kept))
    ]
    settings = {
        setting: {
            name: value for name, value in getattr(mapping, setting).items() if name in ("kwh", "value", "period")
        }
        for setting in ("columns", "constants", "units")
    }
    readings = PlainSheet(READINGS, _sheet(ledger, [meter, month, *figures], rows), _mapping(mapping, settings))
    owners = [_key(ledger, fit, name, name) for name in IDENTITIES if name in fit.columns]
    named = {name: fit.constants[name] for name in IDENTITIES if name in fit.constants}
    if not owners and not named:
        return [readings]
    of_meters = SourceMapping(
        files="", columns={each.heading: each.heading for each in (meter, *owners)}, constants=named
    )
    return [readings, PlainSheet("meters", _sheet(ledger, [meter, *owners], rows), of_meters, owns_readings=True)]


def _key(ledger: Ledger, fit: Fit, name: str, heading: str) -> PlainColumn:
    if name in fit.columns:
        return plain_column(ledger, fit, name)._replace(heading=heading)
    return PlainColumn(heading, lambda _: fit.constants[name])


def _reading_positions(ledger: Ledger) -> list[int]:
    """Columns that are not known go along, since the reader of readings is wary of some, such as a loss."""
    passed_over = "^$|序号|备注"
    # A generator is settled on what it delivers to the grid.
    if any("上网" in heading for heading in ledger.headings):
        passed_over += "|发电量|厂用|下网|用电量"
    totals = [at for at, heading in enumerate(ledger.headings) if re.search("电量|[合总累]计|全年", heading)]
    return [
        at
        for at, heading in enumerate(ledger.headings)
        if not re.search(passed_over, heading) and (at in ledger.across or not (ledger.across and at in totals))
    ]


def _with_a_row_for_each_price(ledger: Ledger, fit: Fit) -> tuple[Ledger, Fit]:
    """The choices that a price's heading names become columns. Prices that differ in unit each carry their own."""
    choices = [name for name in fit.habits.choices_across if name not in fit.columns]
    priced = fit.priced | ({fit.columns["price"]: {}} if "price" in fit.columns else {})
    units = {at: note if find_unit(note := split_unit(ledger.headings[at])[1]) else "" for at in priced}
    common = next(iter(units.values())) if len(set(units.values())) == 1 else ""
    added = {at: [meant.get(name, fit.constants.get(name, "")) for name in choices] for at, meant in priced.items()}
    rows = [
        (line, [*cells, *added[at], cells[at] + ("" if common else units[at])])
        for line, cells in ledger.rows
        for at in priced
        if not is_absent(cells[at])
    ]
    headings = [*ledger.headings, *choices, f"价格({common})" if common else "价格"]
    positions = {name: at for at, name in enumerate([*choices, "price"], start=len(ledger.headings))}
    return replace(ledger, headings=headings, rows=rows, across=[]), replace(fit, columns=fit.columns | positions)


def _is_for_the_reader(heading: str, fit: Fit, mapping: SourceMapping) -> bool:
    is_ratio = fit.table == "meters" and part_named(heading)
    return bool(is_ratio or says("unit_column", fold(heading)) or fold(heading) in map(fold, mapping.rows))


def _gives(fit: Fit, ledger: Ledger, cells: list[str]) -> bool:
    """A row may hold only another table's figure, continue the row above, or wait for a month that is still to come."""
    if across := fit.explained & set(ledger.across):
        return any(cells[at] for at in across)
    if fit.habits.volume:
        return True
    columns = {at: ledger_columns(fit.table)[name] for name, at in fit.columns.items() if name != "year"}
    figures = [at for at, column in columns.items() if column.is_numeric]
    if "month" in fit.columns and figures and all(is_absent(cells[at]) for at in figures):
        return False
    return not any(isinstance(cells[at], Carried) for at in figures if columns[at].type in QUANTITIES)


def _sheet(ledger: Ledger, columns: list[PlainColumn], rows: Iterable[Row]) -> list[Row]:
    sheet = [*((0, [title]) for title in ledger.titles), (ledger.line, [column.heading for column in columns])]
    for line, cells in rows:
        own = [column.read(cells) for column in columns]
        if None in own:
            raise Unreadable(
                "Which year are these months of? Write it in the title, as in 2026年, or set constants = "
                "{ year = 2026 } in a [[source]].",
                line,
                QUESTION,
            )
        sheet.append((line, [cell or "" for cell in own]))
    return sheet


def _mapping(mapping: SourceMapping, settings: Mapping[str, object]) -> SourceMapping:
    return mapping.model_copy(update={**settings, "sheets": None, "table": None})
