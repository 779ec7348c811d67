"""A ledger's cells in the forms that the ordinary readers know."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from dagster_project.ingest.ledgers.fitting import SPANS, Fit
from dagster_project.ingest.ledgers.grid import Carried, is_number
from dagster_project.ingest.ledgers.habits import ledger_columns
from dagster_project.ingest.ledgers.headings import choice_meant
from dagster_project.ingest.ledgers.layout import Ledger
from dagster_project.ingest.ledgers.months import edge_day, split_span, with_year, year_in
from dagster_project.tabular.values.words import is_absent

QUANTITIES = ("mwh", "kwh", "mw", "yuan")
_BOTH_WAYS = re.compile(r"-([\d.]+%?)\s*[~至到/,]\s*\+?([\d.]+%?)")
# From a ledger's row to one cell. None stands for a month whose year is not known.
CellReader = Callable[[list[str]], str | None]


class PlainColumn(NamedTuple):
    heading: str
    read: CellReader


def as_written(ledger: Ledger, at: int) -> PlainColumn:
    return PlainColumn(ledger.headings[at], lambda cells: cells[at])


def counted_once(ledger: Ledger, at: int) -> PlainColumn:
    """A quantity that is merged over several rows is the first one's."""
    return PlainColumn(ledger.headings[at], partial(_unless_carried, at))


def plain_columns(ledger: Ledger, fit: Fit) -> dict[str, PlainColumn]:
    """By name. A span, and a tolerance for both ways, each become two."""
    columns = {name: plain_column(ledger, fit, name) for name in fit.columns}
    if "year" not in fit.habits.table.key:
        columns.pop("year", None)
    if span := columns.pop("span", None):
        for name in ("starts", "ends"):
            columns.setdefault(name, PlainColumn(f"{name}:{span.heading}", partial(_span_edge, fit, name == "ends")))
    if both := columns.pop("tolerance", None):
        for name in ("over_tolerance", "under_tolerance"):
            columns.setdefault(name, PlainColumn(f"{name}:{both.heading}", partial(_tolerance, both.read, name)))
    return columns


def plain_column(ledger: Ledger, fit: Fit, name: str) -> PlainColumn:
    at, column = fit.columns[name], ledger_columns(fit.table)[name]
    heading = ledger.headings[at]
    if name == "month":
        return PlainColumn(heading, lambda cells: with_year(cells[at], _year(fit, cells)))
    if name in SPANS:
        return PlainColumn(heading, lambda cells: edge_day(cells[at], _year(fit, cells), is_end=name == "ends"))
    if column.choices:
        return PlainColumn(heading, lambda cells: choice_meant(fit.table, name, cells[at]) or cells[at])
    if name.endswith("_tolerance"):
        return PlainColumn(heading, lambda cells: "" if is_absent(cells[at]) else cells[at].lstrip("±+-"))
    return counted_once(ledger, at) if column.type in QUANTITIES else as_written(ledger, at)


def _unless_carried(at: int, cells: list[str]) -> str:
    return "" if isinstance(cells[at], Carried) and is_number(cells[at]) else cells[at]


def _year(fit: Fit, cells: list[str]) -> int | None:
    return (year_in(cells[fit.columns["year"]]) if "year" in fit.columns else None) or fit.when.year


def _span_edge(fit: Fit, is_end: bool, cells: list[str]) -> str:
    return edge_day(split_span(cells[fit.columns["span"]])[is_end], _year(fit, cells), is_end=is_end)


def _tolerance(read: CellReader, name: str, cells: list[str]) -> str:
    text = (read(cells) or "").removesuffix("以内")
    both = _BOTH_WAYS.fullmatch(text)
    return both[1 if name == "under_tolerance" else 2] if both else re.sub(r"^(±|\+/?-|正负)", "", text)
