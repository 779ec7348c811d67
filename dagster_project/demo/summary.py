"""What `settle demo` prints at the end. Every figure is read from the marts."""

from decimal import Decimal

from dagster_project.core.catalogue import translate
from dagster_project.core.database import open_warehouse
from dagster_project.core.display import echo, print_table
from dagster_project.core.language import current_language
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace

_MARKETS = """
select
    any_value(if(getvariable('language') = 'zh', labels.label_zh, labels.label_en)) as "Market",
    arg_max(editions.edition, editions.valid_from) as "Edition",
    strftime(first_month, '%Y-%m') || ' – ' || strftime(last_month, '%Y-%m') as "Months",
    participant_count as "Participants",
    generators_yuan as "To generators, yuan",
    users_yuan as "End users' bills, yuan"
from (
    select
        market,
        min(month) as first_month,
        max(month) as last_month,
        count(distinct participant_id) as participant_count,
        round(sum(total_yuan) filter (role = 'generator')) as generators_yuan,
        round(sum(total_yuan) filter (role in ('direct_user', 'retail_user'))) as users_yuan
    from statements
    group by market, year(month)
) as years
join editions on editions.market = years.market and editions.valid_from <= last_month
join labels on labels.kind = 'market' and labels.code = years.market
group by years.market, first_month, last_month, participant_count, generators_yuan, users_yuan
order by last_month desc, 1
"""
_RETAILERS = """
select
    retailer_id as "Retailer",
    strftime(month, '%Y-%m') as "Month",
    customer_count as "Customers",
    round(metered_mwh) as "MWh",
    round(income_yuan) as "Income, yuan",
    round(margin_yuan) as "Margin, yuan"
from retailer_margins
where month = (select max(month) from retailer_margins)
order by 1
"""
_HIGHLIGHTS = (
    (
        "In {}, the mechanism price paid {:,} yuan on {:,} MWh of wind and solar power.",
        "select max(year(month)), sum(amount_yuan), round(sum(mechanism_mwh)) from mechanism_settlements",
    ),
    (
        "In {}, green power generators made up {:,} MWh in later months, and were refunded {:,} yuan.",
        "select max(year(month)), round(sum(mwh)), (select sum(refund_yuan) from green_refunds) from generator_tiers "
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
        db.execute(f"set variable language = {literal(current_language())}")
        for query in (_MARKETS, _RETAILERS):
            result = db.sql(query)
            echo()
            rows = [[_grouped(value) for value in row] for row in result.fetchall()]
            print_table([*map(translate, result.columns)], rows)
        echo()
        for sentence, query in _HIGHLIGHTS:
            echo(sentence.format(*db.sql(query).fetchall()[0]))


class _Grouped(int):
    """A whole number that prints with thousands separators, and still aligns as a number."""

    def __str__(self) -> str:
        return f"{self:,}"


def _grouped(value: object) -> object:
    return _Grouped(value) if isinstance(value, int | Decimal) else value
