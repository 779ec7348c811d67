-- Mechanism 三(七), 三(八): an agreement is a generator's, fits its plant, and never raises its ratio.
with terms as (
    select
        *,
        lag(ratio) over (partition by participant_id order by year) as earlier_ratio,
        exists (
            from participant_periods as periods
            where periods.participant_id = agreed.participant_id and periods.role = 'generator'
        ) as is_generator,
        (
            select list(distinct phases.technology) from installed_capacity as phases
            where phases.participant_id = agreed.participant_id
        ) as installed
    from mechanism_terms as agreed
    semi join participants using (participant_id)
),

faults as (
    select
        *, 'error' as severity, 'invalid_mechanism_terms' as code,
        format('{} is not a generator, so it has no mechanism price (Mechanism 三(七)).', participant_id) as message
    from terms
    where not is_generator
    union all
    select
        *, 'error', 'invalid_mechanism_terms',
        format('opening_mwh {} is above annual_mwh {} (Mechanism 三(八)3).', opening_mwh::varchar, annual_mwh::varchar)
    from terms
    where opening_mwh > annual_mwh
    union all
    select
        *, 'warning', 'mechanism_terms_in_doubt',
        format('The ratio of {} is higher than in an earlier year, which Mechanism 三(八)1 bars. It is used.', participant_id)
    from terms
    where ratio > earlier_ratio
    union all
    select
        *, 'warning', 'mechanism_terms_in_doubt',
        format('{} has no {} in installed_capacity, but is set against that average.', participant_id, technology)
    from terms
    where not list_contains(installed, technology)
)

select
    severity,
    code,
    message,
    source_file as file,
    source_line as line,
    participant_id
from faults
