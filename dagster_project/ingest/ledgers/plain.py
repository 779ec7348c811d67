"""What a ledger gives to one table, as the plain sheet and the `[[source]]` that the table's own reader needs."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import find_unit, fold, split_unit, units_in_title
from dagster_project.ingest.exports.multipliers import part_named
from dagster_project.ingest.ledgers.choosing import QUESTION
from dagster_project.ingest.ledgers.fitting import IDENTITIES, SPANS, Fit
from dagster_project.ingest.ledgers.grid import Carried, is_number
from dagster_project.ingest.ledgers.habits import READINGS, ledger_columns, says
from dagster_project.ingest.ledgers.headings import choice_meant
from dagster_project.ingest.ledgers.layout import Ledger
from dagster_project.ingest.ledgers.months import edge_day, split_span, with_year, year_in
from dagster_project.tabular.formats.sheet import Row
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.values.words import is_absent

_QUANTITIES = ("mwh", "kwh", "mw", "yuan")
_BOTH_WAYS = re.compile(r"-([\d.]+%?)\s*[~至到/,]\s*\+?([\d.]+%?)")
_UNIT_HEADING = re.compile("(电量|计量)?单位|units?")
_Cell = Callable[[list[str]], str | None]


@dataclass(frozen=True)
class PlainSheet:
    """`owns_readings` marks the meters that a sheet of readings names: they count only where no ledger lists any."""

    table: str
    rows: list[Row]
    mapping: SourceMapping
    owns_readings: bool = False


def plain_sheets(ledger: Ledger, chosen: list[Fit], mapping: SourceMapping) -> list[PlainSheet]:
    _require_rows_in_force(ledger, mapping)
    sheets = []
    for fit in chosen:
        if fit.table == READINGS:
            taken = {at for other in chosen if other is not fit for at in other.explained}
            sheets += _of_readings(ledger, fit, mapping, taken - fit.explained)
        else:
            sheets.append(_of_table(ledger, fit, mapping))
    return sheets


def _of_table(ledger: Ledger, fit: Fit, mapping: SourceMapping) -> PlainSheet:
    columns = {name: (ledger.headings[at], _cell_reader(fit, name, at)) for name, at in fit.columns.items()}
    _require_units(ledger, [at for name, at in fit.columns.items() if name.endswith(("mwh", "_mw"))], mapping)
    if "year" not in fit.habits.table.key:
        columns.pop("year", None)
    if "span" in columns:
        heading, _ = columns.pop("span")
        columns = {name: (heading, partial(_span_edge, fit, name == "ends")) for name in ("starts", "ends")} | columns
    if "tolerance" in columns:
        heading, read = columns.pop("tolerance")
        columns = {
            name: (heading, partial(_tolerance, read, name)) for name in ("over_tolerance", "under_tolerance")
        } | columns
    headings = {
        name: f"{name}:{heading}" if _is_repeated(heading, columns) else heading
        for name, (heading, _) in columns.items()
    }
    beside = [
        at
        for at, heading in enumerate(ledger.headings)
        if at not in fit.columns.values() and _goes_along(heading, fit, mapping)
    ]
    readers = [*(read for _, read in columns.values()), *(partial(_cell, at) for at in beside)]
    rows = [row for row in ledger.rows if _gives(fit, ledger, row[1])]
    header = [*headings.values(), *(ledger.headings[at] for at in beside)]
    table = _cells(rows, readers)
    names = list(headings)
    if fit.priced:
        names, header, table = _with_prices(ledger, fit, names, header, rows, table)
    own = {
        "columns": dict(zip(names, header, strict=False)),
        "constants": {name: value for name, value in fit.constants.items() if name not in names},
        "units": {name: unit for name, unit in mapping.units.items() if name in names},
        "unit": mapping.unit if any(ledger_columns(fit.table)[name].type in _QUANTITIES for name in names) else None,
    }
    return PlainSheet(fit.table, _with_header(ledger, header, table), _mapping(mapping, own))


def _of_readings(ledger: Ledger, fit: Fit, mapping: SourceMapping, of_others: set[int]) -> list[PlainSheet]:
    """Where no meter is named, the account or the name stands in for one."""
    owners = {name: fit.columns[name] for name in IDENTITIES if name in fit.columns}
    meter = next(
        (fit.columns[name] for name in ("meter_id", "account_number", *IDENTITIES) if name in fit.columns), None
    )
    keys: dict[str, _Cell] = {
        "meter_id": partial(_cell, meter)
        if meter is not None
        else lambda _: fit.constants.get("meter_id") or fit.constants["name"],
        "month": _cell_reader(fit, "month", fit.columns["month"])
        if "month" in fit.columns
        else lambda _: fit.constants["month"],
    }
    keyed = {at for name, at in fit.columns.items() if name in (*keys, "year")} | set(owners.values()) | of_others
    is_sold = any("上网" in heading for heading in ledger.headings)
    kept = [
        at
        for at, heading in enumerate(ledger.headings)
        if at not in keyed
        and heading
        and not re.search("序号|备注" + ("|发电量|厂用|下网|用电量" if is_sold else ""), heading)
        if not ledger.across or at in ledger.across or at not in fit.explained or at in fit.columns.values()
        if not (ledger.across and at not in ledger.across and re.search("电量|合计|总计|累计|全年", heading))
    ]
    rows = [row for row in ledger.rows if not ledger.across or any(row[1][at] for at in kept if at in ledger.across)]
    _require_units(ledger, [at for name, at in fit.columns.items() if name.endswith("kwh")], mapping)
    figures = [partial(_cell if part_named(ledger.headings[at]) else _own_figure, at) for at in kept]
    table = _cells(rows, [*keys.values(), *figures])
    own = {
        "columns": {name: heading for name, heading in mapping.columns.items() if name in ("kwh", "value", "period")},
        "constants": {name: value for name, value in mapping.constants.items() if name == "period"},
        "units": {name: unit for name, unit in mapping.units.items() if name in ("kwh", "value")},
    }
    readings = PlainSheet(
        READINGS, _with_header(ledger, [*keys, *(ledger.headings[at] for at in kept)], table), _mapping(mapping, own)
    )
    named = {name: fit.constants[name] for name in IDENTITIES if name in fit.constants}
    if not owners and not named:
        return [readings]
    meters = _cells(rows, [keys["meter_id"], *(partial(_cell, at) for at in owners.values())])
    header = ["meter_id", *owners]
    of_meters = SourceMapping(files="", columns=dict(zip(header, header, strict=True)), constants=named)
    return [readings, PlainSheet("meters", [(ledger.line, header), *meters], of_meters, owns_readings=True)]


def _with_prices(
    ledger: Ledger, fit: Fit, names: list[str], header: list[str], rows: list[Row], table: list[Row]
) -> tuple[list[str], list[str], list[Row]]:
    """A row for each price. Each keeps its own unit, which a cell may carry."""
    choices = [name for name in fit.habits.choices_across if name not in names]
    kept = [at for at, name in enumerate(names) if name != "price"]
    priced = fit.priced | ({fit.columns["price"]: {}} if "price" in names else {})
    units = {at: note if find_unit(note := split_unit(ledger.headings[at])[1]) else "" for at in priced}
    common = next(iter(units.values())) if len(set(units.values())) == 1 else ""
    long = [
        (
            line,
            [
                *(own[at] for at in kept),
                *(meant.get(name, fit.constants.get(name, "")) for name in choices),
                cells[position] + ("" if common else units[position]),
            ],
        )
        for (line, cells), (_, own) in zip(rows, table, strict=True)
        for position, meant in priced.items()
        if not is_absent(cells[position])
    ]
    return (
        [*(names[at] for at in kept), *choices, "price"],
        [*(header[at] for at in kept), *choices, f"价格({common})" if common else "价格"],
        long,
    )


def _cell_reader(fit: Fit, name: str, at: int) -> _Cell:
    column = ledger_columns(fit.table)[name]
    if name == "month":
        return lambda cells: with_year(cells[at], _year(fit, cells))
    if name in SPANS:
        return lambda cells: edge_day(cells[at], _year(fit, cells), is_end=name == "ends")
    if column.choices:
        return lambda cells: choice_meant(fit.table, name, cells[at]) or cells[at]
    if name.endswith("_tolerance"):
        return lambda cells: cells[at].lstrip("±+-") if not is_absent(cells[at]) else ""
    return partial(_own_figure if column.type in _QUANTITIES else _cell, at)


def _cell(at: int, cells: list[str]) -> str:
    return cells[at]


def _own_figure(at: int, cells: list[str]) -> str:
    return "" if isinstance(cells[at], Carried) and is_number(cells[at]) else cells[at]


def _year(fit: Fit, cells: list[str]) -> int | None:
    return (year_in(cells[fit.columns["year"]]) if "year" in fit.columns else None) or fit.when.year


def _span_edge(fit: Fit, is_end: bool, cells: list[str]) -> str:
    return edge_day(split_span(cells[fit.columns["span"]])[is_end], _year(fit, cells), is_end=is_end)


def _tolerance(read: _Cell, name: str, cells: list[str]) -> str:
    text = (read(cells) or "").removesuffix("以内")
    both = _BOTH_WAYS.fullmatch(text)
    return both[1 if name == "under_tolerance" else 2] if both else re.sub(r"^(±|\+/?-|正负)", "", text)


def _is_repeated(heading: str, columns: dict[str, tuple[str, _Cell]]) -> bool:
    return sum(heading == other for other, _ in columns.values()) > 1


def _goes_along(heading: str, fit: Fit, mapping: SourceMapping) -> bool:
    """Columns that the reader makes sense of itself."""
    is_ratio = fit.table == "meters" and part_named(heading)
    return bool(is_ratio or _UNIT_HEADING.fullmatch(fold(heading)) or fold(heading) in map(fold, mapping.rows))


def _gives(fit: Fit, ledger: Ledger, cells: list[str]) -> bool:
    """Whether a row has anything for this table. It may be another table's figure, or only continue the row above."""
    across = fit.explained & set(ledger.across)
    if across:
        return any(cells[at] for at in across)
    quantities = [at for name, at in fit.columns.items() if ledger_columns(fit.table)[name].type in _QUANTITIES]
    return bool(fit.habits.volume) or not any(isinstance(cells[at], Carried) for at in quantities)


def _cells(rows: list[Row], readers: list[_Cell]) -> list[Row]:
    table = []
    for line, cells in rows:
        own = [read(cells) for read in readers]
        if None in own:
            message = (
                "Which year are these months of? "
                "Write it in the title, as in 2026年, or set constants = { year = 2026 } in a [[source]]."
            )
            raise Unreadable(message, line, QUESTION)
        table.append((line, [cell or "" for cell in own]))
    return table


def _with_header(ledger: Ledger, header: list[str], table: list[Row]) -> list[Row]:
    return [*((0, [title]) for title in ledger.titles), (ledger.line, header), *table]


def _mapping(mapping: SourceMapping, own: dict[str, object]) -> SourceMapping:
    return mapping.model_copy(update=own | {"sheets": None, "table": None})


def _require_units(ledger: Ledger, quantities: list[int], mapping: SourceMapping) -> None:
    """Ledgers are kept in kWh, 万kWh and MWh alike, so none of them goes without saying."""
    titled = [
        unit for title in ledger.titles for unit in units_in_title(title) if unit.dimension in ("energy", "power")
    ]
    if (
        titled
        or mapping.unit
        or mapping.units
        or any(_UNIT_HEADING.fullmatch(fold(heading)) for heading in ledger.headings)
    ):
        return
    for at in quantities:
        if not find_unit(split_unit(ledger.headings[at])[1]) and any(is_number(cell) for cell in ledger.cells(at)):
            message = (
                f"Which unit is {quoted(ledger.headings[at])} in? It names no unit. "
                "Write one in its heading or above it, as in 单位：万千瓦时."
            )
            raise Unreadable(message, ledger.line, QUESTION)


def _require_rows_in_force(ledger: Ledger, mapping: SourceMapping) -> None:
    dismissed = set(map(fold, (*mapping.ignore, *mapping.rows)))
    for at, heading in enumerate(ledger.headings):
        if re.search("状态|备注", heading) and fold(heading) not in dismissed:
            for line, cells in ledger.rows:
                if "作废" in cells[at] or ("状态" in heading and says("void", cells[at])):
                    raise Unreadable(
                        f"Does this row count? Its {quoted(heading)} says {quoted(cells[at])}. "
                        "Remove the row or, if it "
                        f'counts as its dates say, set ignore = ["{heading}"] in a [[source]].',
                        line,
                        QUESTION,
                    )
