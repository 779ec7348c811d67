"""Which edition settles each month of each market, and the terms that then hold."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby, pairwise

import duckdb

from dagster_project.core.clock import END_OF_TIME, START_OF_TIME
from dagster_project.core.findings import Finding
from dagster_project.core.rule_settings import MarketRules
from dagster_project.core.rulebooks import Rulebook, markets


@dataclass(frozen=True)
class EditionPeriod:
    market: str
    valid_from: date
    edition: str
    source_file: str | None = None
    source_line: int | None = None
    superseded_on: date = END_OF_TIME

    @property
    def text(self) -> str:
        return markets()[self.market].editions[self.edition].text


@dataclass(frozen=True)
class Term:
    market: str
    name: str
    valid_from: date
    superseded_on: date
    value: str
    origin: str
    """`edition`, `setting` or `default`."""


def edition_periods(db: duckdb.DuckDBPyConnection) -> tuple[list[EditionPeriod], list[Finding]]:
    """From the views of the workspace's own rows."""
    rows = db.execute("""
        select market, valid_from, edition, source_file, source_line from own_rule_editions
        where market is not null and valid_from is not null and edition is not null
        order by market, valid_from
    """).fetchall()
    own = [EditionPeriod(*row) for row in rows]
    unknown = [period for period in own if period.edition not in markets()[period.market].editions]
    first_ladders = dict(db.execute("select market, min(valid_from) from own_deviation_bands group by all").fetchall())
    periods = [
        period
        for market, rulebook in markets().items()
        for period in _market_periods(
            _shipped_periods(market, rulebook, first_ladders.get(market)),
            [each for each in own if each.market == market and each not in unknown],
        )
    ]
    return periods, list(map(_unknown_edition, unknown))


def terms(periods: list[EditionPeriod], rules: dict[str, MarketRules]) -> Iterator[Term]:
    """The first edition's terms also reach back before it, for the contracts of months that are not settled."""
    for market, group in groupby(periods, key=lambda period: period.market):
        rulebook, chosen = markets()[market], rules[market]
        starts = {period.valid_from: period.edition for period in group}
        ranges = {edge for each in chosen.months for edge in (each.start, each.end)}
        for start, end in pairwise(sorted({START_OF_TIME, *sorted(starts)[1:], *ranges, END_OF_TIME})):
            edition = starts[max((month for month in starts if month <= start), default=min(starts))]
            values = {name: (setting.default, "default") for name, setting in rulebook.settings.items()}
            values |= {name: (value, "setting") for name in values if (value := chosen.chosen(name, start))}
            values |= {name: (value, "edition") for name, value in rulebook.editions[edition].terms.items()}
            values["edition"] = (edition, "edition")
            yield from (Term(market, name, start, end, *value) for name, value in values.items())


def _shipped_periods(market: str, rulebook: Rulebook, first_ladder: date | None) -> list[EditionPeriod]:
    first, *later = (EditionPeriod(market, edition.valid_from, name) for name, edition in rulebook.editions.items())
    # A workspace that supplies the bands of earlier months settles them by the first edition.
    return [replace(first, valid_from=min(first.valid_from, first_ladder or END_OF_TIME)), *later]


def _market_periods(shipped: list[EditionPeriod], own: list[EditionPeriod]) -> Iterator[EditionPeriod]:
    """From its first row on, the workspace's table stands in place of the shipped one."""
    own_from = own[0].valid_from if own else END_OF_TIME
    rows = [period for period in shipped if period.valid_from < own_from] + own
    changes = [next(same) for _, same in groupby(rows, key=lambda period: period.edition)]
    ends = [period.valid_from for period in changes[1:]] + [END_OF_TIME]
    return (replace(period, superseded_on=end) for period, end in zip(changes, ends, strict=True))


def _unknown_edition(period: EditionPeriod) -> Finding:
    known = ", ".join(markets()[period.market].editions)
    message = f"Market {period.market} has no edition {period.edition}. It has: {known}."
    return Finding("error", "unknown_edition", message, period.source_file, period.source_line)
