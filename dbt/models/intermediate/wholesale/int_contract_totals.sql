-- Beijing 五(一), 六(二); Tianjin 一(三), 二(一): a party's contracts of a month together, and the prices of those
-- that it bought from generators. A price is NULL where it has no such contract.
{% set groups = {
    'average': 'is_generator_contract',
    'green': "is_generator_contract and kind = 'green'",
    'non_green': "is_generator_contract and kind <> 'green'",
} %}

with totals as (
    select
        participant_id,
        month,
        {% for name, member in groups.items() %}
            sum(case when {{ member }} then mwh else 0 end) as {{ name }}_mwh,
            sum(case when {{ member }} then {{ times('mwh', 'price') }} end) as {{ name }}_value_yuan,
        {% endfor %}
        sum(mwh) as contract_mwh,
        sum(amount_yuan) as contract_yuan,
        max(case when is_generator_contract then price end) as highest_price,
        min(case when is_generator_contract then price end) as lowest_price
    from {{ ref('int_contract_legs') }}
    where is_settleable
    group by participant_id, month
)

select
    participant_id,
    month,
    cast(contract_mwh as decimal(18, 3)) as contract_mwh,
    cast(contract_yuan as decimal(18, 2)) as contract_yuan,
    cast(green_mwh as decimal(18, 3)) as green_mwh,
    {% for name in groups %}
        {{ divide(name ~ '_value_yuan', name ~ '_mwh', 3) }} as {{ name }}_price,
    {% endfor %}
    highest_price,
    lowest_price
from totals
