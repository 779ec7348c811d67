-- What the closed statements have charged for each month: its own lines, and the adjustments frozen since.
-- The amount is NULL where all of it was withheld. It is final if no blocker touched what was billed last.
with billed as (
    select
        participant_id,
        month,
        line_type,
        mwh,
        amount_yuan,
        rule,
        status,
        month as booked_month,
        false as is_adjustment
    from {{ ref('stg_frozen_lines') }}
    union all
    select
        participant_id,
        month,
        line_type,
        mwh,
        amount_yuan,
        rule,
        status,
        booked_month,
        true as is_adjustment
    from {{ ref('stg_frozen_adjustments') }}
)

select
    participant_id,
    month,
    line_type,
    {{ r3('sum(mwh)') }} as mwh,
    {{ r2('sum(amount_yuan)') }} as amount_yuan,
    min(rule) as rule,
    coalesce(max(case when status in ('provisional', 'withheld') then booked_month end) < max(booked_month), true)
        as is_final,
    bool_or(is_adjustment) as is_adjusted
from billed
group by participant_id, month, line_type
