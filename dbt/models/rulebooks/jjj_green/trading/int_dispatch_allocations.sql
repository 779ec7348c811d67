-- JJJ Art. 53: what is left of a peak-regulation limit goes to the three grids by wind capacity. None gets more than
-- its capacity not yet served, and what it cannot take goes to the others (interpretation).
with phases as (
    select * from {{ ref('int_phase_allocations') }}
),

grids as (
    select
        limit_id,
        kind,
        interval_start,
        limit_mw,
        region,
        {{ r3('sum(capacity_mw)') }} as capacity_mw
    from {{ ref('int_limited_phases') }}
    where kind = 'peak_regulation' and technology = 'wind' and region in ('beijing', 'tianjin', 'jibei')
    group by limit_id, kind, interval_start, limit_mw, region
),

remainders as (
    select
        grids.limit_id,
        grids.region,
        sum(phases.allocated_mw) as served_mw,
        sum(if(phases.region = grids.region, least(phases.allocated_mw, phases.wind_mw), 0)) as served_here_mw
    from grids
    inner join phases on grids.limit_id = phases.limit_id
    group by grids.limit_id, grids.region
),

rooms as (
    select
        grids.*,
        cast(grids.limit_mw - coalesce(remainders.served_mw, 0) as decimal(18, 3)) as left_mw,
        cast(greatest(grids.capacity_mw - coalesce(remainders.served_here_mw, 0), 0) as decimal(18, 3)) as room_mw
    from grids
    left join remainders on grids.limit_id = remainders.limit_id and grids.region = remainders.region
),

-- A grid is full if what is left would let every grid take that same share of its capacity, or fill up.
-- Both sides are multiplied by the grid's capacity, which keeps the comparison exact.
fullness as (
    select
        rooms.limit_id,
        rooms.region,
        sum(least(
            {{ times('peers.room_mw', 'rooms.capacity_mw') }}, {{ times('peers.capacity_mw', 'rooms.room_mw') }}
        )) <= max({{ times('rooms.left_mw', 'rooms.capacity_mw') }}) as is_full
    from rooms
    inner join rooms as peers on rooms.limit_id = peers.limit_id
    group by rooms.limit_id, rooms.region
),

open_grids as (
    select
        rooms.*,
        fullness.is_full,
        if(fullness.is_full, 0, rooms.capacity_mw) as weight_mw,
        rooms.left_mw - sum(if(fullness.is_full, rooms.room_mw, 0)) over (partition by rooms.limit_id) as shared_mw
    from rooms
    inner join fullness on rooms.limit_id = fullness.limit_id and rooms.region = fullness.region
),

shares as (
    {{ allocate('open_grids', 'shared_mw', 'weight_mw', per='limit_id', tie='region', scale=3, into='share_mw') }}
)

select
    limit_id,
    participant_id,
    phase_id,
    region,
    kind,
    interval_start,
    served_as,
    limit_mw,
    claim_mw,
    allocated_mw
from phases
union all
select
    limit_id,
    null as participant_id,
    null as phase_id,
    region,
    kind,
    interval_start,
    'region' as served_as,
    limit_mw,
    capacity_mw as claim_mw,
    if(is_full, room_mw, share_mw) as allocated_mw
from shares
