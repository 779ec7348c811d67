-- JJJ Art. 69: the whole market's heating figures, in the form that published_heating_totals takes.
with cuts as (
    select
        *,
        min(case when is_rounded_up then fraction_kwh end) over (partition by month) as round_up_from
    from {{ ref('int_heating_cuts') }}
    where whole_market
),

totals as (
    select
        month,
        max(offered) as listed_mwh,
        max(taken) as metered_mwh,
        {{ strict_sum('settled_mwh') }} as settled_mwh,
        max(round_up_from) as round_up_from,
        count(case when fraction_kwh = round_up_from and not is_rounded_up then 1 end) > 0 as is_tied,
        max(case when fraction_kwh = round_up_from and is_rounded_up then contract_id end) as last_contract_id
    from cuts
    group by month
)

select
    totals.month,
    {{ r3('totals.listed_mwh') }} as listed_mwh,
    {{ r3('totals.metered_mwh') }} as metered_mwh,
    {{ divide('totals.settled_mwh', 'totals.listed_mwh', 6) }} as heating_ratio,
    totals.round_up_from,
    case when totals.is_tied then totals.last_contract_id end as round_up_through_contract_id,
    prices.price as listing_price_yuan_per_mwh
from totals
left join {{ ref('int_listing_prices') }} as prices on totals.month = prices.month
