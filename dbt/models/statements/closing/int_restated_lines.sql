select
    participant_id,
    month,
    line_type,
    mwh,
    coalesce(amount_yuan, 0) as amount_yuan
from {{ ref('stg_frozen_lines') }}
union all
select
    participant_id,
    month,
    line_type,
    mwh,
    amount_yuan
from {{ ref('int_adjustments') }}
