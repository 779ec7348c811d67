-- What the closed statements have charged for each month: its own lines, and the adjustments frozen since.
-- A line that was withheld when its month was closed has charged nothing.
with billed as (
    select
        participant_id,
        month,
        line_type,
        mwh,
        amount_yuan,
        rule
    from {{ ref('stg_frozen_lines') }}
    union all
    select
        participant_id,
        month,
        line_type,
        mwh,
        amount_yuan,
        rule
    from {{ ref('stg_frozen_adjustments') }}
)

select
    participant_id,
    month,
    line_type,
    sum(mwh) as mwh,
    coalesce(sum(amount_yuan), 0) as amount_yuan,
    min(rule) as rule
from billed
group by participant_id, month, line_type
