-- Jibei 五3: a retailer's margin of a year, beyond the limit on each MWh, goes back in December to the users that it
-- then has, by what each used with it in that year.
with charges as (
    select * from {{ ref('int_jibei_retail_charges') }}
),

-- Positive is the retailer's income.
flows as (
    select
        retailer_id,
        month,
        energy_yuan + deviation_yuan - refund_yuan as own_yuan,
        0 as fund_yuan
    from charges
    union all
    select
        participant_id as retailer_id,
        month,
        -contract_yuan - deviation_yuan as own_yuan,
        0 as fund_yuan
    from {{ ref('int_jibei_settlements') }}
    union all
    select
        participant_id as retailer_id,
        month,
        -charge_yuan as own_yuan,
        0 as fund_yuan
    from {{ ref('int_jibei_cover') }}
    union all
    select
        participant_id as retailer_id,
        month,
        -amount_yuan as own_yuan,
        0 as fund_yuan
    from {{ ref('int_buyback_lines') }}
    union all
    select
        participant_id as retailer_id,
        month,
        0 as own_yuan,
        refund_yuan as fund_yuan
    from {{ ref('int_jibei_fund_shares') }}
),

margins as (
    select
        retailer_id,
        year(month) as year,
        {{ strict_sum('own_yuan') }} as own_yuan,
        {{ strict_sum('fund_yuan') }} as fund_yuan
    from flows
    group by retailer_id, year(month)
),

user_years as (
    select
        participant_id,
        retailer_id,
        year(month) as year,
        max(month) as last_month,
        bool_or(month(month) = 12 and is_retailer_held) as is_current,
        {{ strict_sum('metered_mwh') }} as mwh,
        sum(sum(metered_mwh)) over (partition by retailer_id, year(month)) as retailer_mwh
    from charges
    group by participant_id, retailer_id, year(month)
),

current_users as (
    select
        user_years.participant_id,
        user_years.retailer_id,
        user_years.last_month as month,
        user_years.mwh,
        user_years.retailer_mwh,
        sum(user_years.mwh) over (partition by user_years.retailer_id, user_years.year) as current_mwh,
        months.margin_limit,
        margins.own_yuan + margins.fund_yuan as margin_yuan,
        margins.own_yuan + margins.fund_yuan - {{ priced('user_years.retailer_mwh', 'months.margin_limit') }}
            as excess_yuan,
        margins.own_yuan is not null and margins.fund_yuan is null and not months.whole_market as waits_for_totals
    from user_years
    inner join margins on user_years.retailer_id = margins.retailer_id and user_years.year = margins.year
    inner join {{ ref('int_jibei_months') }} as months on user_years.last_month = months.month
    inner join {{ ref('int_jibei_coverage') }} as coverage on user_years.last_month = coverage.month
    where user_years.is_current and coverage.holds_year_of_settlements
),

allocated as (
    {{ allocate('current_users', 'excess_yuan', 'mwh', 'retailer_id, month', 'participant_id', 2, 'part_yuan') }}
)

select
    participant_id,
    retailer_id,
    month,
    mwh,
    retailer_mwh,
    current_mwh,
    margin_limit,
    margin_yuan,
    waits_for_totals,
    cast(if(excess_yuan <= 0 or mwh = 0, 0, part_yuan) as decimal(18, 2)) as refund_yuan
from allocated
