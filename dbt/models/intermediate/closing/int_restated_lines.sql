select
    participant_id,
    month,
    line_type,
    mwh,
    coalesce(amount_yuan, 0) as amount_yuan
from {{ ref('closed_lines') }}
union all
select
    participant_id,
    month,
    line_type,
    mwh,
    amount_yuan
from {{ ref('adjustments') }}
