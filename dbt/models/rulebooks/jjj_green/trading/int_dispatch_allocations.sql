-- JJJ Art. 51–54: a limit serves concession wind and poverty-relief solar, then trading generators, each up to its
-- need. The rest goes by capacity: to the others behind a section, or under a peak-regulation limit to the three grids.
with limits as (
    select
        *,
        cast(interval_start as date) as limit_day
    from {{ ref('stg_dispatch_limits') }}
),

phases as (
    select
        phases.*,
        limits.limit_id,
        owners.region
    from limits
    inner join {{ ref('stg_installed_capacity') }} as phases on {{ in_service('phases', 'limits.limit_day') }}
    inner join {{ ref('stg_participant_periods') }} as owners
        on phases.participant_id = owners.participant_id and {{ in_force('owners', 'limits.limit_day') }}
),

traders as (
    select distinct
        case when kind = 'transfer' then buyer_id else seller_id end as participant_id,
        month
    from {{ ref('int_contracts') }}
    where mwh > 0
),

members as (
    select
        limits.limit_id,
        limits.kind,
        needs.participant_id,
        needs.phase_id,
        phases.region,
        case
            when max(phases.priority) is not null then 1
            when coalesce(needs.is_trading, traders.month is not null) then 2
            else 3
        end as turn,
        needs.need_mw,
        sum(phases.capacity_mw) as capacity_mw
    from {{ ref('stg_dispatch_needs') }} as needs
    inner join limits on needs.limit_id = limits.limit_id
    inner join phases
        on
            needs.participant_id = phases.participant_id and needs.phase_id = phases.phase_id
            and needs.limit_id = phases.limit_id
    left join traders
        on needs.participant_id = traders.participant_id and traders.month = {{ month_of('limits.limit_day') }}
    group by
        limits.limit_id, limits.kind, needs.participant_id, needs.phase_id, phases.region, needs.is_trading,
        traders.month, needs.need_mw
),

claims as (
    select
        limit_id,
        participant_id,
        phase_id,
        region,
        turn,
        case when turn = 3 then capacity_mw else least(coalesce(need_mw, capacity_mw), capacity_mw) end as claim_mw
    from members
    where kind = 'section' or turn < 3
    union all
    select
        limits.limit_id,
        null as participant_id,
        null as phase_id,
        phases.region,
        4 as turn,
        sum(phases.capacity_mw) as claim_mw
    from limits
    inner join phases on limits.limit_id = phases.limit_id and phases.technology = 'wind'
    where limits.kind = 'peak_regulation' and phases.region in ('beijing', 'tianjin', 'jibei')
    group by limits.limit_id, phases.region
),

limited as (
    select
        claims.limit_id,
        claims.participant_id,
        claims.phase_id,
        claims.region,
        claims.turn,
        limits.kind,
        limits.interval_start,
        {{ r3('limits.limit_mw') }} as limit_mw,
        {{ r3('claims.claim_mw') }} as claim_mw
    from claims
    inner join limits on claims.limit_id = limits.limit_id
),

turns as (
    {{ serve_turns('limited', 'limit_mw', 'claim_mw', per='limit_id', turn='turn') }}
),

shares as (
    {{ allocate(
        'turns', 'turn_served', 'claim_mw', per='limit_id, turn', scale=3, into='share',
        tie='participant_id nulls first, phase_id nulls first, region nulls first'
    ) }}
),

allocated as (
    select
        *,
        cast(if(turn_claim = 0, 0, share) as decimal(18, 3)) as allocated_mw
    from shares
)

select
    limit_id,
    participant_id,
    phase_id,
    region,
    kind,
    interval_start,
    case turn when 1 then 'priority' when 2 then 'trading' when 3 then 'other' else 'region' end as served_as,
    limit_mw,
    claim_mw,
    allocated_mw
from allocated
