-- JJJ Art. 52, 53: the phases in service when a dispatch limit starts.
with limits as (
    select
        *,
        cast(interval_start as date) as limit_day
    from {{ ref('stg_dispatch_limits') }}
)

select
    limits.limit_id,
    limits.kind,
    limits.interval_start,
    {{ month_of('limits.limit_day') }} as month,
    {{ r3('limits.limit_mw') }} as limit_mw,
    phases.participant_id,
    phases.phase_id,
    phases.technology,
    phases.priority,
    phases.capacity_mw,
    owners.region
from limits
inner join {{ ref('stg_installed_capacity') }} as phases on {{ in_service('phases', 'limits.limit_day') }}
inner join {{ ref('stg_participant_periods') }} as owners
    on phases.participant_id = owners.participant_id and {{ in_force('owners', 'limits.limit_day') }}
