-- JJJ Art. 57: the closed statements that cannot be recomputed whole today, and whether they could at the close.
with closed as (
    select * from {{ ref('stg_frozen_statements') }}
),

unsure_then as (
    select distinct
        participant_id,
        month
    from {{ ref('stg_frozen_lines') }}
    where status in ('provisional', 'withheld')
),

unsure_now as (
    select
        participant_id,
        month,
        bool_or(status = 'withheld') as has_withheld_line
    from {{ ref('int_statement_lines') }}
    where status in ('provisional', 'withheld')
    group by participant_id, month
),

sharers as (
    select distinct
        participant_id,
        month
    from {{ ref('int_doubted_pools') }}
),

described as (
    select
        closed.participant_id,
        closed.month,
        participants.market,
        unsure_then.month is null as was_final,
        coalesce(unsure_now.month, provisional.month, sharers.month) is not null as is_unsure,
        coalesce(unsure_now.has_withheld_line, false) as has_withheld_line,
        -- One that has left the inputs, or become external, is reversed on purpose.
        coalesce(participants.market <> 'external' and months.month is null, false) as is_out_of_force
    from closed
    left join {{ ref('stg_participant_periods') }} as participants
        on closed.participant_id = participants.participant_id and {{ in_force('participants', 'closed.month') }}
    left join {{ ref('int_market_months') }} as months
        on participants.market = months.market and closed.month = months.month and months.is_settled
    left join unsure_then on closed.participant_id = unsure_then.participant_id and closed.month = unsure_then.month
    left join sharers on closed.participant_id = sharers.participant_id and closed.month = sharers.month
    left join unsure_now on closed.participant_id = unsure_now.participant_id and closed.month = unsure_now.month
    left join {{ ref('int_provisional_months') }} as provisional
        on closed.participant_id = provisional.participant_id and closed.month = provisional.month
)

select * from described
where is_unsure or is_out_of_force
