select
    entries.participant_id,
    entries.month,
    coalesce(line_types.label_{language}, entries.line_type) as line_name,
    entries.lines_yuan,
    entries.adjustments_yuan,
    entries.lines_yuan + entries.adjustments_yuan as total_yuan,
    case when entries.status = 'withheld' then 1 else 0 end as withheld_lines
from (
    select participant_id, month, line_type, status, amount_yuan as lines_yuan, 0 as adjustments_yuan
    from {schema}.statement_lines
    where month > all (select month from {schema}.closed_months)
    union all
    select participant_id, month, line_type, status, amount_yuan, 0
    from {schema}.closed_lines
    union all
    select participant_id, booked_month, line_type, status, 0, amount_yuan
    from {schema}.adjustments
) as entries
left join {schema}.dim_line_types as line_types on entries.line_type = line_types.line_type
