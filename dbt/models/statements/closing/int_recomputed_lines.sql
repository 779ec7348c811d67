-- What the months up to the latest closed one come to today. One that was never closed itself, because its readings
-- came late, is among them: nothing was billed for it, so all of it becomes an adjustment.
select
    lines.participant_id,
    lines.month,
    lines.line_type,
    sum(lines.mwh) as mwh,
    {{ strict_sum('lines.amount_yuan') }} as amount_yuan,
    coalesce(sum(lines.amount_yuan), 0) as known_yuan,
    bool_or(lines.status = 'provisional') as is_provisional,
    bool_or(lines.status = 'as_billed') as is_as_billed,
    min(lines.rule) as rule
from {{ ref('int_statement_lines') }} as lines
cross join {{ ref('int_closing_horizon') }} as horizon
where lines.month <= horizon.last_closed_month
group by lines.participant_id, lines.month, lines.line_type
