-- Beijing 2026 annex Art. 21: a local renewable's over-generation earns the lowest of three prices, and its shortfall
-- costs the highest. The benchmark is Beijing's, whatever the generator's region.
with generators as (
    select
        positions.*,
        coalesce(benchmarks.price, {{ r3('coal_benchmark.value') }}) as benchmark_price,
        if(positions.deviation_mwh < 0, shortfall_factor.value, over_generation_factor.value) as factor
    from {{ ref('int_unbanded_positions') }} as positions
    left join {{ ref('stg_benchmark_prices') }} as benchmarks
        on benchmarks.region = 'beijing' and {{ in_force('benchmarks', 'positions.month') }}
    {{ join_parameter('coal_benchmark', 'positions.market', 'positions.month') }}
    {{ join_parameter('over_generation_factor', 'positions.market', 'positions.month') }}
    {{ join_parameter('shortfall_factor', 'positions.market', 'positions.month') }}
    where positions.market = 'beijing' and positions.is_priced_apart
),

-- Only the generator's own average may be absent; least() and greatest() then leave it out.
compared as (
    select
        *,
        case
            when benchmark_price is null or auction_price_yuan_per_mwh is null then null
            when deviation_mwh > 0 then least(benchmark_price, auction_price_yuan_per_mwh, own_average_price)
            when deviation_mwh < 0 then greatest(benchmark_price, auction_price_yuan_per_mwh, own_average_price)
        end as base_price
    from generators
),

prices as (
    select
        *,
        {{ r3(times('base_price', 'factor')) }} as deviation_price
    from compared
)

select
    *,
    {{ priced_if_any('deviation_mwh', 'deviation_price') }} as deviation_yuan
from prices
