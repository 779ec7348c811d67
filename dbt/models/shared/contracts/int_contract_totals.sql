-- Beijing 五(一), 六(二); Tianjin 一(三), 二(一): a party's contracts of a month together, and their average prices.
-- Its own average is over all of them; the others are over those bought from generators. NULL where there is none.
with legs as (
    select
        *,
        is_generator_contract and kind = 'green' as is_green,
        is_generator_contract and kind <> 'green' as is_non_green,
        {{ times('mwh', 'price') }} as value_yuan
    from {{ ref('int_contract_legs') }}
    where is_settleable
),

totals as (
    select
        participant_id,
        month,
        sum(mwh) as contract_mwh,
        sum(amount_yuan) as contract_yuan,
        sum(value_yuan) as own_value_yuan,
        sum(if(is_generator_contract, mwh, 0)) as bought_mwh,
        sum(case when is_generator_contract then value_yuan end) as bought_value_yuan,
        sum(if(is_green, mwh, 0)) as green_mwh,
        sum(case when is_green then value_yuan end) as green_value_yuan,
        sum(if(is_non_green, mwh, 0)) as non_green_mwh,
        sum(case when is_non_green then value_yuan end) as non_green_value_yuan,
        max(case when is_generator_contract then price end) as highest_price,
        min(case when is_generator_contract then price end) as lowest_price
    from legs
    group by participant_id, month
)

select
    participant_id,
    month,
    cast(contract_mwh as decimal(18, 3)) as contract_mwh,
    cast(contract_yuan as decimal(18, 2)) as contract_yuan,
    cast(green_mwh as decimal(18, 3)) as green_mwh,
    case when contract_mwh > 0 then {{ divide('own_value_yuan', 'contract_mwh', 3) }} end as own_average_price,
    {{ divide('bought_value_yuan', 'bought_mwh', 3) }} as average_price,
    {{ divide('green_value_yuan', 'green_mwh', 3) }} as green_price,
    {{ divide('non_green_value_yuan', 'non_green_mwh', 3) }} as non_green_price,
    highest_price,
    lowest_price
from totals
