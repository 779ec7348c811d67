-- JJJ Art. 57, 58: a statement is the month's own lines, frozen once it is closed, and the adjustments booked in it.
with horizon as (
    select * from {{ ref('int_closing_horizon') }}
),

frozen as (
    select * from {{ ref('stg_frozen_statements') }}
),

entries as (
    select
        lines.participant_id,
        lines.month,
        lines.status,
        lines.amount_yuan as lines_yuan,
        0 as adjustments_yuan
    from {{ ref('statement_lines') }} as lines
    cross join horizon
    where lines.month > horizon.last_closed_month
    union all
    select
        participant_id,
        month,
        status,
        amount_yuan as lines_yuan,
        0 as adjustments_yuan
    from {{ ref('closed_lines') }}
    union all
    select
        participant_id,
        booked_month,
        status,
        0 as lines_yuan,
        amount_yuan
    from {{ ref('adjustments') }}
    union all
    select
        sharers.participant_id,
        sharers.month,
        'provisional' as status,
        0 as lines_yuan,
        0 as adjustments_yuan
    from {{ ref('int_doubted_pools') }} as sharers
    cross join horizon
    where sharers.participant_id is not null and sharers.month > horizon.last_closed_month
    union all
    -- A participant whose lines are all zero still gets a statement.
    select
        settled.participant_id,
        settled.month,
        if(provisional.month is null, 'computed', 'provisional') as status,
        0 as lines_yuan,
        0 as adjustments_yuan
    from {{ ref('int_participant_months') }} as settled
    cross join horizon
    left join {{ ref('int_provisional_months') }} as provisional
        on settled.participant_id = provisional.participant_id and settled.month = provisional.month
    where settled.month > horizon.last_closed_month
    union all
    select
        participant_id,
        month,
        'computed' as status,
        0 as lines_yuan,
        0 as adjustments_yuan
    from frozen
),

totals as (
    select
        participant_id,
        month,
        coalesce(sum(lines_yuan), 0) as lines_yuan,
        coalesce(sum(adjustments_yuan), 0) as adjustments_yuan,
        sum(case when status = 'withheld' then 1 else 0 end) as withheld_lines,
        sum(case when status = 'as_billed' then lines_yuan + adjustments_yuan else 0 end) as as_billed_yuan,
        bool_or(status = 'provisional') as is_provisional
    from entries
    group by participant_id, month
),

open_energy as (
    select energy.*
    from {{ ref('monthly_energy') }} as energy
    cross join horizon
    where energy.month > horizon.last_closed_month
),

-- A participant that has left the inputs is still owed its reversal, under the name that it last had.
last_known as (
    select
        participant_id,
        max_by(name, month) as name,
        max_by(role, month) as role,
        max_by(market, month) as market
    from frozen
    group by participant_id
)

select
    totals.participant_id,
    totals.month,
    coalesce(frozen.name, participants.name, last_known.name) as name,
    coalesce(frozen.role, participants.role, last_known.role) as role,
    coalesce(frozen.market, participants.market, last_known.market) as market,
    case
        when totals.month <= horizon.last_closed_month then 'closed'
        when totals.withheld_lines > 0 then 'withheld'
        when totals.is_provisional then 'provisional'
        else 'computed'
    end as status,
    coalesce(frozen.metered_mwh, energy.mwh) as metered_mwh,
    coalesce(frozen.estimated_mwh, energy.estimated_mwh) as estimated_mwh,
    coalesce(frozen.estimated_share, energy.estimated_share) as estimated_share,
    {{ r2('totals.lines_yuan') }} as lines_yuan,
    {{ r2('totals.adjustments_yuan') }} as adjustments_yuan,
    {{ r2('totals.lines_yuan + totals.adjustments_yuan') }} as total_yuan,
    cast(totals.withheld_lines as integer) as withheld_lines,
    {{ r2('totals.as_billed_yuan') }} as as_billed_yuan
from totals
cross join horizon
left join frozen on totals.participant_id = frozen.participant_id and totals.month = frozen.month
left join {{ ref('stg_participant_periods') }} as participants
    on totals.participant_id = participants.participant_id and {{ in_force('participants', 'totals.month') }}
left join last_known on totals.participant_id = last_known.participant_id
left join open_energy as energy on totals.participant_id = energy.participant_id and totals.month = energy.month
