-- Beijing 六(二)3, by customer. No text splits a retailer's cost: here each customer bears its own certificates,
-- and a part of the rest by metered energy (equal parts where none was metered).
with customers as (
    select
        payments.*,
        cast(
            payments.energy_yuan + payments.deviation_yuan + payments.certificate_yuan + payments.other_yuan
            as decimal(18, 2)
        ) as income_yuan,
        retailers.cost_yuan - retailers.certificate_income_yuan as common_cost_yuan,
        case when retailers.metered_mwh = 0 then 1 else payments.metered_mwh end as weight
    from {{ ref('int_retail_payments') }} as payments
    inner join {{ ref('retailer_margins') }} as retailers
        on payments.retailer_id = retailers.retailer_id and payments.month = retailers.month
),

allocated as (
    {{ allocate('customers', 'common_cost_yuan', 'weight', 'retailer_id, month', 'participant_id', 2, 'part_yuan') }}
)

select
    participant_id,
    month,
    retailer_id,
    metered_mwh,
    income_yuan,
    cast(part_yuan + certificate_yuan as decimal(18, 2)) as cost_yuan,
    cast(income_yuan - part_yuan - certificate_yuan as decimal(18, 2)) as margin_yuan
from allocated
