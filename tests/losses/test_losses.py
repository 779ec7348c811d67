"""Lose or spoil any input: the run is refused for it, or what is still `computed` is right, and what was billed stands.

Each seed draws a market of every rulebook, and a damage for each of its months. To try more, or one that failed:

    LOSS_SEEDS="100 101 102" pytest tests/losses
"""

import os
from collections import defaultdict
from fractions import Fraction
from random import Random

import pytest

from dagster_project.closing import close
from dagster_project.core.findings import Refusal
from dagster_project.ingest.api import stage_tables
from tests.losses.damage import Damage, draw_damages, draw_wrong_figures, write_damaged
from tests.losses.markets import MARKETS
from tests.support.quick import quick_run
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow

TRIALS = [(name, int(seed)) for seed in os.environ.get("LOSS_SEEDS", "1").split() for name in MARKETS]
CLOSED_MONTHS = 2


def settle_damaged(folder, market, damages):
    """Each error must point at a damage. Those are undone, as a user would, until the run succeeds."""
    while True:
        workspace = write_damaged(folder, market, damages)
        try:
            quick_run(workspace)
        except Refusal as refusal:
            errors = [finding for finding in refusal.findings if finding.severity == "error"]
            causes = {damage for damage in damages if any(map(damage.is_cause_of, errors))}
            assert causes, f"{refusal} is about none of {[*map(str, damages)]}"
            damages = [damage for damage in damages if damage not in causes]
        else:
            print(*damages, sep="\n")
            return Settled(workspace), damages


def is_readable(damage):
    return damage.is_optional is not None and not damage.is_malformed


@pytest.mark.parametrize(("name", "seed"), TRIALS)
def test_a_malformed_cell_is_refused_by_file_line_and_column(name, seed, tmp_path, monkeypatch):
    market = MARKETS[name](seed)
    monkeypatch.setenv("SETTLE_TODAY", str(market.today))
    damages = draw_damages(market, Random(seed), [*market.months[:6], None] * 2, lambda damage: damage.is_malformed)
    errors = [found for found in stage_tables(write_damaged(tmp_path, market, damages)) if found.severity == "error"]
    unreported = [
        str(damage)
        for damage in damages
        if not any((error.file, error.line) == (damage.file, 2) and damage.column in error.message for error in errors)
    ]
    assert len(damages) > 5
    assert unreported == []


def found_amounts(settled, market):
    """{(participant, month, group): yuan}, which is None unless all its lines are computed."""
    lines = defaultdict(list)
    query = "select participant_id, strftime(month, '%Y-%m'), line_type, amount_yuan, status from statement_lines"
    for who, month, line_type, yuan, status in settled.rows(query):
        lines[who, month, market.group(who, line_type)].append(Fraction(yuan) if status == "computed" else None)
    return {key: None if None in amounts else sum(amounts) for key, amounts in lines.items()}


@pytest.mark.parametrize("kind", ["losses", "wrong-figures"])
@pytest.mark.parametrize(("name", "seed"), TRIALS)
def test_what_is_computed_is_what_the_remaining_facts_give(name, seed, kind, tmp_path, monkeypatch):
    market = MARKETS[name](seed)
    monkeypatch.setenv("SETTLE_TODAY", str(market.today))
    months = [*market.months, None] if seed % 2 == 0 else market.months
    if kind == "losses":
        drawn = draw_damages(market, Random(seed), months, is_readable)
    else:
        drawn = draw_wrong_figures(market, Random(seed))
    settled, damages = settle_damaged(tmp_path, market, drawn)

    expected = market.expected(without=set().union(*(damage.rows for damage in damages if damage.is_optional)))
    found = found_amounts(settled, market)
    query = "select participant_id, strftime(month, '%Y-%m'), status from statements"
    statuses = {(who, month): status for who, month, status in settled.rows(query)}
    # A line that is absent counts as a computed 0, unless its statement is there and says that it is not final.
    absent = {key: 0 for key in expected if statuses.get(key[:2], "computed") == "computed"}
    computed = {key: yuan for key, yuan in (absent | found).items() if yuan is not None and key[2]}
    assert {key: (float(yuan), expected[key]) for key, yuan in computed.items() if yuan != expected[key]} == {}
    if seed == 1:
        assert len(found) / 10 < sum(map(bool, computed.values())) < len(found), "The trial proves too little."
    assert settled.codes("blocker") or set(statuses.values()) <= {"computed"}, "No blocker says what to supply."


def close_first_months(settled, monkeypatch):
    """Without the run that follows the last, which the damaged one replaces."""
    months = settled.rows(f"select month from dim_months where is_settled order by 1 limit {CLOSED_MONTHS}")
    monkeypatch.setattr(close.runner, "run", lambda *_arguments, **_options: None)
    for (month,) in months:
        if (month,) != months[0]:
            quick_run(settled.workspace)
        close.close_month(settled.workspace, month, override_reason="A random market has some blockers.")
    return [f"{month:%Y-%m}" for (month,) in months]


def is_reading_or_price(damage):
    if damage.is_malformed:
        return False
    if damage.table in ("meters", "mechanism_terms", "tariffs", "supply_terms", "user_years"):
        return True
    # Without an optional row the facts have changed, and a package is neither a reading nor a price.
    return damage.is_optional is False and (damage.table, damage.how) != ("retail_contracts", "deleted")


@pytest.mark.parametrize(("name", "seed"), TRIALS)
def test_a_closed_month_is_not_reversed_for_want_of_a_reading_a_price_or_its_contracts(
    name, seed, tmp_path, monkeypatch
):
    market = MARKETS[name](seed)
    monkeypatch.setenv("SETTLE_TODAY", str(market.today))
    months = close_first_months(settle_damaged(tmp_path, market, [])[0], monkeypatch)
    drawn = draw_damages(market, Random(seed), [*months * 2, None], is_reading_or_price)
    contracts = tuple(at for at, row in enumerate(market.tables["contracts"]) if row["month"] == months[-1])
    drawn = [damage for damage in drawn if (damage.table, damage.month) != ("contracts", months[-1])]
    drawn.append(Damage("deleted", "contracts", months[-1], contracts))
    settled, _ = settle_damaged(tmp_path, market, drawn)

    # What was closed over a blocker may move, as a provisional adjustment.
    moved = settled.rows("""
        select participant_id, month, line_type, amount_yuan, status from adjustments
        where amount_yuan <> 0 and (status = 'computed' or (participant_id, month) not in (
            select (participant_id, month) from closed_lines where status <> 'computed'
        ))
    """)
    assert moved == []
    if seed == 1:
        assert settled.value("select count(*) from adjustments") > 0, "The trial proves too little."
