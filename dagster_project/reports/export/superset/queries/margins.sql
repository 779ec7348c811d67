select
    retailer_id as participant_id,
    month,
    metered_mwh,
    income_yuan,
    cost_yuan,
    margin_yuan,
    as_billed_yuan,
    case when margin_yuan is null then 1 else 0 end as withheld_months
from {schema}.retailer_margins
