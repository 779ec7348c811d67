-- JJJ Art. 58: the bills of closed months. One whose tariff or terms have gone from the inputs is withheld, since
-- skipping it would reverse it.
with bill_line_types as (
    select code from {{ ref('bills_labels') }}
    where kind = 'line_type'
)

select
    participant_id,
    month,
    max(case line_type when 'demand_charge' then 'demand' when 'capacity_charge' then 'capacity' end) as basic_charge,
    bool_or(line_type = 'power_factor') as has_power_factor
from {{ ref('stg_frozen_lines') }}
where line_type in (select bill_line_types.code from bill_line_types)
group by participant_id, month
