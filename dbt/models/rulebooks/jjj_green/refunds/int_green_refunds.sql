-- JJJ Art. 67: R = (α × m1ᵢ + m2ᵢ) ÷ (α × m1 + m2) × F.
with claims as (
    select
        claims.*,
        pools.pool_yuan,
        pools.weight_mwh as pool_weight,
        claims.weight * cast(pools.pool_yuan as decimal(16, 2)) as weighted_pool,
        pools.is_published
    from {{ ref('int_green_refund_claims') }} as claims
    inner join {{ ref('int_green_refund_pools') }} as pools on claims.year = pools.year
    where coalesce(claims.weight > 0, true)
),

allocated as (
    {{ allocate('claims', 'pool_yuan', 'weight', per='year', tie='participant_id', scale=2, into='allocated_yuan') }}
)

select
    cast(year as integer) as year,
    participant_id,
    heating_mwh,
    bilateral_mwh,
    case
        when not is_published then allocated_yuan
        -- Published totals below the generator's own volumes cannot be this market's.
        when weight <= pool_weight then {{ divide('weighted_pool', 'pool_weight', 2) }}
    end as refund_yuan
from allocated
