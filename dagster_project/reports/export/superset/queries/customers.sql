select
    margins.retailer_id as participant_id,
    margins.month,
    margins.participant_id || coalesce(' · ' || customers.name, '') as customer,
    margins.metered_mwh,
    margins.income_yuan,
    margins.cost_yuan,
    margins.margin_yuan,
    case when margins.margin_yuan is null then 1 else 0 end as withheld_months
from {schema}.customer_margins as margins
left join {schema}.dim_participants as customers on margins.participant_id = customers.participant_id
