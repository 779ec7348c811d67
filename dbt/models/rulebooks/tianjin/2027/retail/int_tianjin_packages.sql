-- Tianjin 2027 retail Art. 9, 15: the agreed price less the user's share of what it is above the retailer's average,
-- and the penalty on all its deviation, within the cap. With no use the rate is cut, and there is no cap.
with terms as (
    select
        terms.*,
        terms.price - terms.average_price - terms.allowance as excess_price,
        penalty_cap_factor.value as cap_factor,
        if(terms.metered_mwh = 0, idle_penalty_share.value, 1) as rate_share
    from {{ ref('int_tianjin_package_terms') }} as terms
    {{ join_parameter('penalty_cap_factor', 'terms.market', 'terms.month') }}
    {{ join_parameter('idle_penalty_share', 'terms.market', 'terms.month') }}
),

with_rebates as (
    select
        *,
        cast(if(excess_price <= 0, 0, {{ times('excess_price', 'share') }}) as decimal(24, 12)) as rebate_price
    from terms
),

with_prices as (
    select
        *,
        {{ r3('price - rebate_price') }} as price_yuan_per_mwh
    from with_rebates
),

with_energy as (
    select
        *,
        {{ priced_if_any('metered_mwh', 'price_yuan_per_mwh') }} as energy_yuan,
        {{ priced('metered_mwh', times('price_yuan_per_mwh', 'cap_factor')) }} as most_yuan,
        if(rate = 0, 0, {{ r3(times(times('price_yuan_per_mwh', 'rate_share'), 'rate')) }}) as penalty_price
    from with_prices
),

with_penalties as (
    select
        *,
        {{ billed('abs(deviation_mwh)', 'penalty_price') }} as penalty_yuan
    from with_energy
)

select
    *,
    cast(case
        when metered_mwh = 0 or penalty_yuan = 0 then penalty_yuan
        else {{ smaller('penalty_yuan', 'most_yuan - energy_yuan') }}
    end as decimal(18, 2)) as deviation_yuan
from with_penalties
