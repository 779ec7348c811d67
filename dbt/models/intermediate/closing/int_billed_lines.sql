-- What the closed statements have charged for each month: its own lines, and the adjustments frozen since.
-- A line that was withheld when its month was closed has charged nothing.
with billed as (
    {% for table in ['frozen_lines', 'frozen_adjustments'] %}
        select
            participant_id,
            month,
            line_type,
            mwh,
            amount_yuan,
            rule
        from {{ source('inputs', table) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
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
