-- Beijing 六(二)3: a retailer's margin is its retail income at the flat price, less all that it pays wholesale.
with incomes as (
    select
        retailer_id,
        month,
        {% for column in ['certificates', 'energy_yuan', 'deviation_yuan', 'certificate_yuan'] %}
            {{ strict_sum(column) }} as {{ column }},
        {% endfor %}
        count(*) as customer_count
    from {{ ref('int_retail_payments') }}
    group by retailer_id, month
),

certificate_costs as (
    select
        buyer_id,
        month,
        {{ strict_sum('amount_yuan + buyer_compensation_yuan - seller_compensation_yuan') }} as cost_yuan
    from {{ ref('green_certificates') }}
    group by buyer_id, month
),

{% set amounts = {
    'energy_income_yuan': ('incomes', 'energy_yuan'),
    'deviation_income_yuan': ('incomes', 'deviation_yuan'),
    'certificate_income_yuan': ('incomes', 'certificate_yuan'),
    'fund_cost_yuan': ('shares', 'share_yuan'),
    'certificate_cost_yuan': ('certificate_costs', 'cost_yuan'),
} %}

parts as (
    select
        settlements.participant_id as retailer_id,
        settlements.month,
        settlements.market,
        cast(coalesce(incomes.customer_count, 0) as integer) as customer_count,
        settlements.metered_mwh,
        cast(case when incomes.month is null then 0 else incomes.certificates end as decimal(18, 0)) as certificates,
        -- No row means nothing to pay; NULL in a row is withheld.
        {% for name, (relation, column) in amounts.items() %}
            cast(case when {{ relation }}.month is null then 0 else {{ relation }}.{{ column }} end as decimal(18, 2))
                as {{ name }},
        {% endfor %}
        settlements.total_yuan as energy_cost_yuan
    from {{ ref('wholesale_settlements') }} as settlements
    inner join {{ source('inputs', 'participants') }} as participants
        on settlements.participant_id = participants.participant_id and participants.role = 'retailer'
    left join incomes on settlements.participant_id = incomes.retailer_id and settlements.month = incomes.month
    left join {{ ref('deviation_fund_shares') }} as shares
        on settlements.participant_id = shares.participant_id and settlements.month = shares.month
    left join certificate_costs
        on settlements.participant_id = certificate_costs.buyer_id and settlements.month = certificate_costs.month
),

totals as (
    select
        *,
        cast(energy_income_yuan + deviation_income_yuan + certificate_income_yuan as decimal(18, 2)) as income_yuan,
        cast(energy_cost_yuan + fund_cost_yuan + certificate_cost_yuan as decimal(18, 2)) as cost_yuan
    from parts
)

select
    *,
    cast(income_yuan - cost_yuan as decimal(18, 2)) as margin_yuan
from totals
