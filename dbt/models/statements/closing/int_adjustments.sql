-- JJJ Art. 57 (追退补): a closed month never changes; what it comes to today, less what has been billed for it, is
-- settled in the first open month. Whole months are recomputed, so rollover, fund shares and refunds follow.
with compared as (
    select
        coalesce(recomputed.participant_id, billed.participant_id) as participant_id,
        coalesce(recomputed.month, billed.month) as month,
        coalesce(recomputed.line_type, billed.line_type) as line_type,
        coalesce(recomputed.rule, billed.rule) as rule,
        billed.mwh as billed_mwh,
        recomputed.mwh as restated_mwh,
        coalesce(billed.amount_yuan, 0) as billed_yuan,
        -- A line that is gone comes to 0; one that is withheld stays NULL.
        case when recomputed.month is null then 0 else recomputed.amount_yuan end as recomputed_yuan,
        recomputed.month is null as is_gone,
        billed.is_final as was_final,
        recomputed.known_yuan,
        recomputed.is_as_billed,
        recomputed.is_provisional
    from {{ ref('int_recomputed_lines') }} as recomputed
    full outer join {{ ref('int_billed_lines') }} as billed
        on
            recomputed.participant_id = billed.participant_id
            and recomputed.month = billed.month
            and recomputed.line_type = billed.line_type
),

doubted_pools as (
    select distinct
        line_type,
        month
    from {{ ref('int_doubted_pools') }}
),

judged as (
    select
        compared.*,
        doubts.is_out_of_force or doubts.has_withheld_line as may_hide_line,
        doubts.has_lost_rows or coalesce(compared.was_final, doubts.was_final) as must_stand,
        coalesce(compared.is_provisional, doubts.is_blocked or doubted_pools.month is not null, false) as is_unsure
    from compared
    left join {{ ref('int_doubtful_closed_months') }} as doubts
        on compared.participant_id = doubts.participant_id and compared.month = doubts.month
    left join doubted_pools on compared.line_type = doubted_pools.line_type and compared.month = doubted_pools.month
),

changed as (
    select
        judged.*,
        horizon.booked_month,
        -- What was billed is never taken back for want of a reading or a price.
        case
            when (judged.is_gone and judged.may_hide_line) or (judged.is_unsure and judged.must_stand) then null
            else judged.recomputed_yuan
        end as restated_yuan
    from judged
    cross join {{ ref('int_closing_horizon') }} as horizon
    where
        case
            -- What was withheld at the close and still is has not changed.
            when judged.recomputed_yuan is null then judged.known_yuan <> judged.billed_yuan
            else
                judged.recomputed_yuan <> judged.billed_yuan
                or coalesce(judged.restated_mwh, 0) <> coalesce(judged.billed_mwh, 0)
        end
),

months as (
    select distinct
        month,
        booked_month
    from changed
),

causes as (
    select
        months.month,
        {{ listed('changes.name') }} as changed_inputs
    from months
    inner join {{ ref('stg_frozen_changes') }} as changes on months.booked_month = changes.booked_month
    where coalesce(changes.first_month <= months.month, true)
    group by months.month
)

select
    changed.participant_id,
    changed.month,
    changed.booked_month,
    changed.line_type,
    case
        when changed.restated_yuan is not null and coalesce(changed.restated_mwh, changed.billed_mwh) is not null
            then {{ r3('coalesce(changed.restated_mwh, 0) - coalesce(changed.billed_mwh, 0)') }}
    end as mwh,
    {{ r2('changed.restated_yuan - changed.billed_yuan') }} as amount_yuan,
    {{ r3('changed.billed_mwh') }} as billed_mwh,
    {{ r2('changed.billed_yuan') }} as billed_yuan,
    case when changed.restated_yuan is not null then {{ r3('changed.restated_mwh') }} end as restated_mwh,
    {{ r2('changed.restated_yuan') }} as restated_yuan,
    changed.rule,
    case
        when changed.restated_yuan is null then 'withheld'
        when changed.is_unsure then 'provisional'
        when changed.is_as_billed then 'as_billed'
        else 'computed'
    end as status,
    causes.changed_inputs,
    false as is_frozen
from changed
left join causes on changed.month = causes.month
union all
select
    participant_id,
    month,
    booked_month,
    line_type,
    mwh,
    amount_yuan,
    billed_mwh,
    billed_yuan,
    restated_mwh,
    restated_yuan,
    rule,
    status,
    changed_inputs,
    true as is_frozen
from {{ ref('stg_frozen_adjustments') }}
