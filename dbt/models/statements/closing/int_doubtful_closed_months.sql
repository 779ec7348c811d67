-- JJJ Art. 57: the closed statements that cannot be recomputed whole today, and whether they could at the close.
with closed as (
    select * from {{ ref('stg_frozen_statements') }}
),

-- One computed line shows that no blocker touched the participant itself.
unsure_then as (
    select
        participant_id,
        month
    from {{ ref('stg_frozen_lines') }}
    group by participant_id, month
    having bool_or(status in ('provisional', 'withheld')) and not bool_or(status = 'computed')
),

with_lost_rows as (
    select distinct
        participant_id,
        month
    from {{ ref('int_lost_input_findings') }}
),

withheld_then as (
    select distinct
        participant_id,
        month,
        line_type
    from {{ ref('stg_frozen_lines') }}
    where status = 'withheld'
),

unsure_now as (
    select
        lines.participant_id,
        lines.month,
        bool_or(lines.status = 'withheld') as has_withheld_line,
        bool_or(lines.status = 'withheld' and withheld_then.month is null) as has_newly_withheld_line
    from {{ ref('int_statement_lines') }} as lines
    left join withheld_then
        on
            lines.participant_id = withheld_then.participant_id and lines.month = withheld_then.month
            and lines.line_type = withheld_then.line_type
    where lines.status in ('provisional', 'withheld')
    group by lines.participant_id, lines.month
),

described as (
    select
        closed.participant_id,
        closed.month,
        participants.market,
        unsure_then.month is null as was_final,
        with_lost_rows.month is not null as has_lost_rows,
        unsure_now.month is not null as has_unsure_line,
        provisional.month is not null as is_blocked,
        -- A withheld line may stand in place of one that was billed, but not a fund share, say, that always was.
        coalesce(if(provisional.month is null, unsure_now.has_newly_withheld_line, unsure_now.has_withheld_line), false)
            as has_withheld_line,
        -- One that has left the inputs, or become external, is reversed on purpose.
        coalesce(participants.market <> 'external' and months.month is null, false) as is_out_of_force
    from closed
    left join {{ ref('stg_participant_periods') }} as participants
        on closed.participant_id = participants.participant_id and {{ in_force('participants', 'closed.month') }}
    left join {{ ref('int_market_months') }} as months
        on participants.market = months.market and closed.month = months.month and months.is_settled
    left join unsure_then on closed.participant_id = unsure_then.participant_id and closed.month = unsure_then.month
    left join with_lost_rows
        on closed.participant_id = with_lost_rows.participant_id and closed.month = with_lost_rows.month
    left join unsure_now on closed.participant_id = unsure_now.participant_id and closed.month = unsure_now.month
    left join {{ ref('int_provisional_months') }} as provisional
        on closed.participant_id = provisional.participant_id and closed.month = provisional.month
)

select * from described
where has_unsure_line or is_blocked or is_out_of_force
