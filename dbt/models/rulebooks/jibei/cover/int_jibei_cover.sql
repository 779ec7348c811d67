-- Jibei 五2(1), 五2(2): the charge on contracts that fall short of their required share: a user's annual contracts
-- against last year's use, in January, and a coal generator's contracts against its output, in each heating month.
with months as (
    select * from {{ ref('int_jibei_months') }}
),

contracts as (
    select * from {{ ref('int_jibei_contracts') }}
),

annual_volumes as (
    select
        participant_id,
        year(month) as year,
        sum(signed_mwh) as mwh
    from contracts
    where is_annual
    group by participant_id, year(month)
),

monthly_volumes as (
    select
        participant_id,
        month,
        sum(signed_mwh) as mwh
    from contracts
    group by participant_id, month
),

obliged as (
    select
        users.participant_id,
        users.month,
        'users' as fund_group,
        users.mwh as energy_mwh,
        months.annual_cover_share as cover_share,
        coalesce(users.annual_contract_mwh, annual_volumes.mwh, 0) as contract_mwh,
        users.annual_contract_mwh is not null or coverage.holds_year_of_contracts as has_all_contracts,
        months.cover_price_share
    from {{ ref('int_jibei_previous_years') }} as users
    inner join months on users.month = months.month
    inner join {{ ref('int_jibei_coverage') }} as coverage on users.month = coverage.month
    left join annual_volumes
        on users.participant_id = annual_volumes.participant_id and year(users.month) = annual_volumes.year
    where users.is_given
    union all
    select
        generators.participant_id,
        generators.month,
        generators.fund_group,
        generators.metered_mwh as energy_mwh,
        months.heating_cover_share as cover_share,
        coalesce(monthly_volumes.mwh, 0) as contract_mwh,
        true as has_all_contracts,
        months.cover_price_share
    from {{ ref('int_jibei_settlements') }} as generators
    inner join months on generators.month = months.month
    left join monthly_volumes
        on generators.participant_id = monthly_volumes.participant_id and generators.month = monthly_volumes.month
    where generators.fund_group = 'coal' and month(generators.month) in (1, 2, 3, 11, 12)
),

required as (
    select
        obliged.*,
        prices.kind as price_kind,
        prices.average_price,
        {{ r3(times('obliged.energy_mwh', 'obliged.cover_share')) }} as required_mwh,
        {{ r3(times('prices.average_price', 'obliged.cover_price_share')) }} as price,
        prices.source_file,
        prices.source_line
    from obliged
    inner join {{ ref('int_jibei_cover_prices') }} as prices
        on obliged.month = prices.month and obliged.fund_group = prices.fund_group
),

shortfalls as (
    select
        *,
        cast(case
            when contract_mwh >= required_mwh then 0
            when has_all_contracts then required_mwh - contract_mwh
        end as decimal(18, 3)) as short_mwh
    from required
)

select
    *,
    {{ priced_if_any('short_mwh', 'price') }} as charge_yuan
from shortfalls
