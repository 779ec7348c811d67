"""What `settle demo` prints at the end. Every figure is read from the marts."""

from decimal import Decimal

import click

from dagster_project.core.database import open_warehouse
from dagster_project.core.display import print_table
from dagster_project.core.workspace import Workspace

_MARKETS = """
select
    any_value(labels.label_en) as "Market",
    count(distinct participant_id) as "Participants",
    count(*) as "Lines",
    round(sum(amount_yuan) filter (role = 'generator')) as "To generators, yuan",
    round(sum(amount_yuan) filter (role in ('direct_user', 'retail_user'))) as "End users' bills, yuan"
from statement_lines
join dim_participants using (participant_id)
join labels on labels.kind = 'market' and labels.code = market
group by market
order by 1
"""
_TIERS = """
select tier as "Green generators' tier", round(sum(mwh)) as "MWh", round(sum(amount_yuan)) as "Yuan"
from generator_tiers
group by tier
order by 2 desc
"""
_HIGHLIGHTS = (
    (
        "{:,} MWh that generators fell short of were made up in later months, and {:,} yuan refunded at year end.",
        "select round(sum(mwh)), (select sum(refund_yuan) from green_refunds) from generator_tiers "
        "where origin_month < month",
    ),
    (
        "Beijing's deviation fund was charged to users in {} months and refunded in {}.",
        "select count(*) filter (fund > 0), count(*) filter (fund < 0) "
        "from (select sum(share_yuan) as fund from deviation_fund_shares group by month)",
    ),
    ("{:,} green certificates went from generators to buyers.", "select sum(certificates) from green_certificates"),
    (
        "{:,} of {:,} compliance checks failed.",
        "select count(*) filter (not passed), count(*) from compliance",
    ),
    (
        "The checks left {} blocker(s) and {} warning(s), which are in the table findings.",
        "select count(*) filter (severity = 'blocker'), count(*) filter (severity = 'warning') from findings",
    ),
)


def print_summary(workspace: Workspace) -> None:
    with open_warehouse(workspace) as db:
        for query in (_MARKETS, _TIERS):
            result = db.sql(query)
            click.echo()
            print_table(result.columns, [[_grouped(value) for value in row] for row in result.fetchall()])
        click.echo()
        for sentence, query in _HIGHLIGHTS:
            click.echo(sentence.format(*db.sql(query).fetchall()[0]))


class _Grouped(int):
    """A whole number that prints with thousands separators, and still aligns as a number."""

    def __str__(self) -> str:
        return f"{self:,}"


def _grouped(value: object) -> object:
    return _Grouped(value) if isinstance(value, int | Decimal) else value
