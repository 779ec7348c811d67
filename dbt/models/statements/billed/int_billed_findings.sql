with disagreeing as (
    select
        participant_id,
        month,
        line_type,
        min(amount_yuan) as lower_yuan,
        max(amount_yuan) as higher_yuan,
        min_by(statement_file, amount_yuan) as lower_file,
        max_by(statement_file, amount_yuan) as higher_file
    from {{ ref('int_billed_amounts') }}
    group by participant_id, month, line_type
    having min(amount_yuan) <> max(amount_yuan)
)

select
    {{ finding('warning', 'taken_as_billed', say(
        'The line {line_type} of {participant_id} for {month:month} is taken as billed, {amount_yuan} yuan. Only the '
        'exchange can compute it, so it is not checked.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from {{ ref('int_as_billed_lines') }}
union all
select
    {{ finding('warning', 'statements_disagree', say(
        'The line {line_type} of {participant_id} for {month:month} is billed at {lower_yuan} yuan in {lower_file} and '
        'at {higher_yuan} in {higher_file}, so neither is taken. Put the one that holds under 结算单/更正/.'
    ), participant_id='participant_id', month='month') }}
from disagreeing
