-- JJJ Art. 52: only a phase in service shares a dispatch limit.
select
    'warning' as severity,
    'phase_not_in_service' as code,
    format(
        'Phase {} of {} is not in service when limit {} starts, and gets no share of it.',
        needs.phase_id, needs.participant_id, needs.limit_id
    ) as message,
    needs.source_file as file,
    needs.source_line as line,
    needs.participant_id,
    date_trunc('month', limits.interval_start)::date as month
from dispatch_needs as needs
inner join dispatch_limits as limits on needs.limit_id = limits.limit_id
anti join installed_capacity as phases
    on
        needs.participant_id = phases.participant_id and needs.phase_id = phases.phase_id
        and limits.interval_start >= phases.commissioned_on
        and coalesce(limits.interval_start < phases.retired_on, true)
