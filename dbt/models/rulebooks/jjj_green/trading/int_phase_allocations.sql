-- JJJ Art. 51–54: a limit serves concession wind and poverty-relief solar, then trading generators, each up to its
-- need. Behind a section the rest goes to the other phases by capacity.
with phases as (
    select
        limit_id,
        kind,
        interval_start,
        month,
        limit_mw,
        participant_id,
        phase_id,
        region,
        count(priority) > 0 as has_priority,
        sum(capacity_mw) as capacity_mw,
        sum(if(technology = 'wind', capacity_mw, 0)) as wind_mw
    from {{ ref('int_limited_phases') }}
    group by limit_id, kind, interval_start, month, limit_mw, participant_id, phase_id, region
),

traders as (
    select distinct
        if(kind = 'transfer', buyer_id, seller_id) as participant_id,
        month
    from {{ ref('int_contracts') }}
    where mwh > 0
),

members as (
    select
        phases.*,
        least(coalesce(needs.need_mw, phases.capacity_mw), phases.capacity_mw) as need_mw,
        case
            when phases.has_priority then 1
            when coalesce(needs.is_trading, traders.month is not null) then 2
            else 3
        end as turn
    from {{ ref('stg_dispatch_needs') }} as needs
    inner join phases
        on
            needs.limit_id = phases.limit_id and needs.participant_id = phases.participant_id
            and needs.phase_id = phases.phase_id
    left join traders on phases.participant_id = traders.participant_id and phases.month = traders.month
),

claims as (
    select
        *,
        if(turn = 3, {{ r3('capacity_mw') }}, {{ r3('need_mw') }}) as claim_mw
    from members
    where kind = 'section' or turn < 3
),

turns as (
    {{ serve_turns('claims', 'limit_mw', 'claim_mw', per='limit_id', turn='turn') }}
),

shares as (
    {{ allocate(
        'turns', 'turn_served', 'claim_mw', per='limit_id, turn', tie='participant_id, phase_id', scale=3, into='share'
    ) }}
)

select
    limit_id,
    participant_id,
    phase_id,
    region,
    kind,
    interval_start,
    case turn when 1 then 'priority' when 2 then 'trading' else 'other' end as served_as,
    limit_mw,
    claim_mw,
    cast(if(turn_claim = 0, 0, share) as decimal(18, 3)) as allocated_mw,
    wind_mw
from shares
