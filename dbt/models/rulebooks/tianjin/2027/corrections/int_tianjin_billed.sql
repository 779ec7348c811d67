-- Tianjin 2027 Art. 46(四): what the closed statements have charged for each line type, adjustments included.
-- The amount is NULL where all of it was withheld.
with frozen as (
    select
        participant_id,
        month,
        line_type,
        mwh,
        amount_yuan
    from {{ ref('stg_frozen_lines') }}
    union all
    select
        participant_id,
        month,
        line_type,
        mwh,
        amount_yuan
    from {{ ref('stg_frozen_adjustments') }}
)

select
    participant_id,
    month,
    line_type,
    {{ r3('sum(mwh)') }} as mwh,
    {{ r2('sum(amount_yuan)') }} as amount_yuan
from frozen
group by participant_id, month, line_type
