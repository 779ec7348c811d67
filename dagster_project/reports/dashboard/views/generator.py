"""One generator: guarantee against output, tiers, rollover and refund; or its deviation and mechanism price."""

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import AMBER, BLUE, RED, Chart
from dagster_project.reports.dashboard.choices import choose_participant
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.views import rules
from dagster_project.reports.dashboard.views.billed import mark_as_billed

_OWN = "where participant_id = $id and year(month) = $year"

_GENERATORS = """
    select participant_id, name, market from dim_participants
    where participant_id in (
        select participant_id from green_positions where year(month) = $year
        union all select participant_id from guaranteed_energy where year(month) = $year
        union all select participant_id from statements where year(month) = $year and role = 'generator'
    )
    order by market <> 'jjj_green', participant_id"""
_RECEIVED = f"select whole(amount_yuan) as received_yuan from statement_lines {_OWN}"
_GUARANTEES = f"select month, whole(on_grid_mwh) as guaranteed_mwh from guaranteed_energy {_OWN} group by 1 order by 1"
_POSITIONS = f"""
    select
        month, metered_mwh, green_mwh, guaranteed_mwh, contract_mwh, brought_forward_mwh, delivered_mwh, excess_mwh,
        carried_forward_mwh
    from green_positions {_OWN} order by month"""
_GREEN_TOTALS = f"""
    select whole(metered_mwh) as output_mwh, whole(guaranteed_mwh) as guaranteed_mwh from green_positions {_OWN}"""
_TIER_ORDER = "list_position(['green', 'guaranteed', 'heating', 'olympic', 'bilateral', 'excess'], tier)"
_TIERS = f"""
    select month, tier, whole(mwh) as mwh from generator_tiers {_OWN} and stage = 'monthly'
    group by month, tier order by {_TIER_ORDER}, month"""
_TIER_TOTALS = f"""
    select
        tier, whole(if(stage = 'monthly', mwh, 0)) as monthly_mwh,
        whole(if(stage = 'year_end', mwh, 0)) as year_end_mwh,
        whole(mwh) as mwh, whole(amount_yuan) as amount_yuan
    from generator_tiers {_OWN} group by tier order by {_TIER_ORDER}"""
_LAPSED = """
    select if(count(*) = 0, 0, whole(lapsed_mwh)) as lapsed_mwh
    from green_lots where participant_id = $id and year(origin_month) = $year"""
_REFUND = """
    select
        pool_yuan, alpha, pool.heating_mwh as market_heating_mwh, pool.bilateral_mwh as market_bilateral_mwh,
        own.heating_mwh, own.bilateral_mwh, refund_yuan
    from green_refunds as own left join green_refund_pools as pool using (year)
    where participant_id = $id and year = $year"""
_DEVIATIONS = f"""
    select month, contract_mwh, metered_mwh, deviation_mwh, auction_price_yuan_per_mwh, contract_yuan, deviation_yuan
    from generator_deviations {_OWN} order by month"""
_DEVIATION_TOTALS = f"""
    select
        whole(metered_mwh) as output_mwh, whole(contract_mwh) as contract_mwh, whole(deviation_yuan) as deviation_yuan
    from generator_deviations {_OWN}"""


def show(view: View) -> None:
    generators = view.rows(_GENERATORS)
    if not generators:
        blocks.notice(view.word("empty.generator"))
        return
    chosen = choose_participant(view, generators)
    key = chosen["participant_id"]
    rules.name_editions(view, key)
    billed = mark_as_billed(view, key)
    if chosen["market"] == "jjj_green":
        _green(view, key, is_refund_billed="green_refund" in billed)
    else:
        _wholesale(view, key)
    rules.show_mechanism(view, key)
    rules.show_tables(view, key)


def _green(view: View, key: str, *, is_refund_billed: bool) -> None:
    positions, guarantees = view.rows(_POSITIONS, id=key), view.rows(_GUARANTEES, id=key)
    if not positions:
        blocks.notice(view.word("empty.output"))
        Chart(view, "guaranteed_mwh").bars(guarantees, "guaranteed_mwh", BLUE).show()
        return
    refunds = [] if is_refund_billed else view.rows(_REFUND, id=key)
    totals = view.one(_GREEN_TOTALS, id=key) | view.one(_LAPSED, id=key) | view.one(_RECEIVED, id=key)
    blocks.headline(view, totals | ({"refund_yuan": refunds[0]["refund_yuan"]} if refunds else {}))
    left, right = st.columns([3, 2], gap="large")
    with left:
        tiers = Chart(view, "title.tiers").split(view.rows(_TIERS, id=key), "mwh", "tier")
        tiers.line(guarantees, "guaranteed_mwh", name=view.word("guarantee")).show(stacked=True)
    with right:
        rollover = Chart(view, "title.rollover").bars(positions, "carried_forward_mwh", AMBER)
        rollover.bars(positions, "excess_mwh", RED).show(stacked=True)
    blocks.table(view, "title.tier_totals", view.rows(_TIER_TOTALS, id=key))
    blocks.table(view, "title.refund", refunds)
    if not (refunds or is_refund_billed):
        blocks.note(view.word("empty.refund"))
    blocks.table(view, "title.positions", positions)


def _wholesale(view: View, key: str) -> None:
    months = view.rows(_DEVIATIONS, id=key)
    if not months:
        blocks.headline(view, view.one(_RECEIVED, id=key))
        return
    blocks.headline(view, view.one(_DEVIATION_TOTALS, id=key) | view.one(_RECEIVED, id=key))
    left, right = st.columns(2, gap="large")
    with left:
        Chart(view, "title.against_contracts").bars(months, "metered_mwh", BLUE).line(months, "contract_mwh").show()
    with right:
        Chart(view, "title.generator_deviation").bars(months, "deviation_yuan").show()
    rules.chart_parts(view, key)
    blocks.table(view, "title.by_month", months)
