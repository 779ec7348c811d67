-- JJJ Art. 56: the months that no rulebook settles, and those settled on a text that has run out.
with markets as (
    select
        *,
        lag(month) over (partition by market order by month) as previous_month
    from {{ ref('int_market_months') }}
),

expired as (
    select
        markets.market,
        markets.month,
        parameters.name
    from markets
    inner join {{ ref('stg_rule_parameters') }} as parameters
        on markets.market = parameters.market and {{ in_force('parameters', 'markets.month') }}
    where markets.is_settled and markets.month > parameters.valid_to
    union
    select
        markets.market,
        markets.month,
        'deviation_bands' as name
    from markets
    inner join {{ ref('stg_deviation_bands') }} as bands
        on markets.market = bands.market and {{ in_force('bands', 'markets.month') }}
    where markets.is_settled and markets.month > bands.valid_to and markets.wholesale_method in ('bands', 'periods')
),

expired_years as (
    select
        market,
        min(month) as month,
        {{ listed('name') }} as names
    from expired
    group by market, year(month)
),

gaps as (
    select
        *,
        {{ plus_months('previous_month', 1) }} as first_missing_month
    from markets
),

counted as (
    select count(*) as month_count from markets
)

select
    {{ finding('blocker', 'market_not_in_force', say(
        'Market {market} has readings in {month:month} but no rulebook in force, so the month is not settled. '
        'It needs a row in {in_force_by}; or give its participants the market external.'
    ), month='month') }}
from markets
where not is_in_force
union all
select
    {{ finding('warning', 'months_without_readings', say(
        'Market {market} has neither readings nor contracts between {previous_month:month} and {month:month}; '
        'the months between are not settled.'
    ), month='first_missing_month') }}
from gaps
where month > first_missing_month
union all
select
    {{ finding('warning', 'parameters_carried_forward', say(
        'Market {market} is settled in {month:year} on the parameters of an earlier year: {names}. '
        'Supply deviation_bands and rule_parameters.'
    ), month='month') }}
from expired_years
union all
select
    {{ finding('warning', 'no_readings', say(
        'No meter of a settled market has a reading, so no month is settled. Supply participants, meters, and '
        'meter_readings or monthly_readings.'
    )) }}
from counted
where month_count = 0
