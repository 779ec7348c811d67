-- JJJ Art. 45, 50, 52: bids and dispatch needs name a phase, and a checked trade names a limit.
with named_phases as (
    select participant_id, phase_id, source_file, source_line from listing_subscriptions
    union all
    select participant_id, phase_id, source_file, source_line from declaration_caps
    union all
    select participant_id, phase_id, source_file, source_line from dispatch_needs
),

trades as (
    select constraint_id, month, source_file, source_line from trade_declarations
    union all
    select subscriptions.constraint_id, listings.month, subscriptions.source_file, subscriptions.source_line
    from listing_subscriptions as subscriptions
    inner join heating_listings as listings using (listing_id)
    where subscriptions.constraint_id is not null
)

select
    'error' as severity,
    'unknown_phase' as code,
    format('installed_capacity has no phase {} of {} (JJJ Art. 45).', phase_id, participant_id) as message,
    source_file as file,
    source_line as line,
    participant_id,
    null::date as month
from named_phases
anti join installed_capacity using (participant_id, phase_id)
union all
select
    'warning',
    'phase_not_in_service',
    format(
        'Phase {} of {} is not in service when limit {} starts, and gets no share of it.',
        needs.phase_id, needs.participant_id, needs.limit_id
    ),
    needs.source_file,
    needs.source_line,
    needs.participant_id,
    date_trunc('month', limits.interval_start)::date
from dispatch_needs as needs
inner join dispatch_limits as limits on needs.limit_id = limits.limit_id
anti join installed_capacity as phases
    on
        needs.participant_id = phases.participant_id and needs.phase_id = phases.phase_id
        and phases.commissioned_on <= limits.interval_start and coalesce(phases.retired_on > limits.interval_start, true)
union all
select
    'warning',
    'security_limit_missing',
    format(
        'security_limits has no row for {} in {}, so its trades are not checked.', constraint_id, strftime(month, '%Y-%m')
    ),
    min(source_file),
    arg_min(source_line, (source_file, source_line)),
    null,
    month
from trades
anti join security_limits using (constraint_id, month)
group by constraint_id, month
