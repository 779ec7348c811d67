-- Jibei 五2, 五5: energy against contracts in each period apart, with no netting, and the exempt part of each shortfall.
-- A row with a projected_on is a month as projected on that day, which is priced in the same way and settles nothing.
with base_prices as (
    select * from {{ ref('int_jibei_base_prices') }}
),

-- Until a month's reference prices are out, a projection takes the latest earlier ones.
latest_prices as (
    select
        period,
        month as valid_from,
        lead(month, 1, date '9999-12-01') over (partition by period order by month) as superseded_on
    from base_prices
    where highest_price is not null
),

energy as (
    select
        participant_id,
        month,
        cast(null as date) as projected_on,
        month as price_month,
        role,
        is_by_period,
        is_on_agency,
        fund_group,
        period,
        mwh
    from {{ ref('int_jibei_energy') }}
    where role <> 'retail_user'
    union all
    select
        projected.participant_id,
        projected.month,
        projected.day as projected_on,
        latest_prices.valid_from as price_month,
        projected.role,
        projected.is_by_period,
        false as is_on_agency,
        'users' as fund_group,
        projected.period,
        projected.mwh
    from {{ ref('int_jibei_projected_energy') }} as projected
    left join latest_prices
        on projected.period = latest_prices.period and {{ in_force('latest_prices', 'projected.month') }}
),

-- A retail user's approved exemption relieves its retailer.
approved as (
    select
        coalesce(bound.retailer_id, exemptions.participant_id) as participant_id,
        exemptions.month,
        sum(exemptions.approved_mwh) as mwh
    from {{ ref('int_exemptions') }} as exemptions
    left join {{ ref('stg_retail_contracts') }} as bound
        on exemptions.participant_id = bound.participant_id and exemptions.month = bound.month
    group by coalesce(bound.retailer_id, exemptions.participant_id), exemptions.month
),

compared as (
    select
        energy.*,
        positions.contract_mwh,
        positions.average_price,
        positions.lacks_periods,
        if(energy.is_on_agency, 0, energy.mwh - positions.contract_mwh) as deviation_mwh,
        if(energy.fund_group = 'coal', 0, coalesce(approved.mwh, 0)) as approved_mwh
    from energy
    inner join {{ ref('int_jibei_positions') }} as positions
        on
            energy.participant_id = positions.participant_id and energy.month = positions.month
            and energy.period = positions.period
    left join approved on energy.participant_id = approved.participant_id and energy.month = approved.month
),

shortfalls as (
    select
        *,
        if(deviation_mwh >= 0, 0, -deviation_mwh) as short_mwh,
        least(approved_mwh, sum(greatest(-deviation_mwh, 0)) over whole_month) as relief_mwh
    from compared
    window whole_month as (partition by participant_id, month, projected_on)
),

allocated as (
    {{ allocate(
        'shortfalls', 'relief_mwh', 'short_mwh', 'participant_id, month, projected_on', 'period', 3, 'part_mwh'
    ) }}
)

select
    allocated.participant_id,
    allocated.month,
    allocated.projected_on,
    allocated.role,
    allocated.is_by_period,
    allocated.is_on_agency,
    allocated.fund_group,
    allocated.period,
    allocated.mwh as metered_mwh,
    allocated.contract_mwh,
    {{ r3('allocated.deviation_mwh') }} as deviation_mwh,
    cast(if(allocated.relief_mwh = 0, 0, allocated.part_mwh) as decimal(18, 3)) as exempt_mwh,
    -- Over-use and a generator's shortfall are energy that is bought; the other two are sold.
    (allocated.deviation_mwh < 0) = (allocated.role = 'generator') as is_bought,
    allocated.average_price,
    allocated.lacks_periods,
    allocated.price_month,
    base_prices.annual_price,
    base_prices.monthly_price,
    base_prices.north_china_price,
    base_prices.highest_price,
    base_prices.lowest_price
from allocated
left join base_prices on allocated.price_month = base_prices.month and allocated.period = base_prices.period
