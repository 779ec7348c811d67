-- Beijing 四(三): each period's declared volume against its use. This comparison carries no charge.
with energy as (
    select * from {{ ref('int_period_energy') }}
),

used as (
    select
        participant_id,
        month,
        period,
        mwh
    from energy
    union all
    select
        bound.retailer_id as participant_id,
        energy.month,
        energy.period,
        {{ strict_sum('energy.mwh') }} as mwh
    from energy
    inner join {{ ref('stg_retail_contracts') }} as bound
        on energy.participant_id = bound.participant_id and energy.month = bound.month
    group by bound.retailer_id, energy.month, energy.period
),

compared as (
    select
        declared.*,
        -- A retailer without users has used nothing.
        if(used.period is null, 0, used.mwh) as metered_mwh
    from {{ ref('int_declared_volumes') }} as declared
    left join used
        on
            declared.participant_id = used.participant_id and declared.month = used.month
            and declared.period = used.period
    where declared.period <> 'deep_valley' or declared.declared_mwh <> 0 or used.period is not null
)

select
    participant_id,
    month,
    period,
    cast(declared_mwh as decimal(18, 3)) as declared_mwh,
    cast(metered_mwh as decimal(18, 3)) as metered_mwh,
    cast(metered_mwh - declared_mwh as decimal(18, 3)) as difference_mwh,
    is_fully_declared
from compared
