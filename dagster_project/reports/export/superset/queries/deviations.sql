select
    participant_id,
    month,
    contract_mwh,
    metered_mwh,
    deviation_mwh,
    deviation_yuan,
    extra_cost_yuan,
    case when deviation_yuan is null or extra_cost_yuan is null then 1 else 0 end as withheld_months
from {schema}.wholesale_settlements
