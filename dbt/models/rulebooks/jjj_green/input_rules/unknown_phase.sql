-- JJJ Art. 45: bids and dispatch needs name a phase.
with named as (
    select
        participant_id,
        phase_id,
        source_file,
        source_line
    from listing_subscriptions
    union all
    select
        participant_id,
        phase_id,
        source_file,
        source_line
    from declaration_caps
    union all
    select
        participant_id,
        phase_id,
        source_file,
        source_line
    from dispatch_needs
)

select
    'error' as severity,
    'unknown_phase' as code,
    format('installed_capacity has no phase {} of {} (JJJ Art. 45).', named.phase_id, named.participant_id) as message,
    named.source_file as file,
    named.source_line as line,
    named.participant_id
from named
anti join installed_capacity as phases
    on named.participant_id = phases.participant_id and named.phase_id = phases.phase_id
