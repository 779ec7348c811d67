-- Jibei 五1, 五3: a participant's contracts of a month together. Its averages are over those within the province: one
-- at each period's price, and one at each contract's flat price.
with parts as (
    select
        *,
        if(is_export, 0, mwh) as inside_mwh,
        if(is_export, 0, value_yuan) as inside_yuan,
        if(is_export, 0, {{ times('mwh', 'flat_price') }}) as inside_flat_yuan
    from {{ ref('int_jibei_contract_periods') }}
),

totals as (
    select
        participant_id,
        month,
        {{ strict_sum('mwh') }} as contract_mwh,
        {{ strict_sum('amount_yuan') }} as contract_yuan,
        sum(inside_mwh) as inside_mwh,
        {{ strict_sum('inside_yuan') }} as inside_yuan,
        sum(inside_flat_yuan) as inside_flat_yuan
    from parts
    group by participant_id, month
)

select
    participant_id,
    month,
    {{ r3('contract_mwh') }} as contract_mwh,
    {{ r2('contract_yuan') }} as contract_yuan,
    case when inside_mwh > 0 then {{ divide('inside_yuan', 'inside_mwh', 3) }} end as average_price,
    case when inside_mwh > 0 then {{ divide('inside_flat_yuan', 'inside_mwh', 3) }} end as flat_average_price
from totals
