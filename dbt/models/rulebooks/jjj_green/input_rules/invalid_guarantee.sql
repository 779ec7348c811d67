-- JJJ Art. 34, 45, 59: a generator's own guarantee has a volume, and a plant that it belongs to.
with plants as (
    select
        participant_id,
        technology,
        sum(capacity_mw) as capacity_mw
    from installed_capacity
    group by participant_id, technology
),

judged as (
    select
        guarantees.*,
        case
            when guarantees.hours is null and guarantees.on_grid_mwh is null
                then 'A guarantee needs hours or on_grid_mwh (JJJ Art. 34, 59).'
            when plants.technology is null
                then format(
                    'installed_capacity has no {} phase of {} (JJJ Art. 45).',
                    guarantees.technology, guarantees.participant_id
                )
            when guarantees.on_grid_mwh > plants.capacity_mw * 24 * day(last_day(guarantees.month))
                then format(
                    'on_grid_mwh, {}, is more than its plant can generate in a month. '
                    || 'If it is in kWh, say so in the header.',
                    guarantees.on_grid_mwh::varchar
                )
        end as message
    from generator_guarantees as guarantees
    left join plants
        on guarantees.participant_id = plants.participant_id and guarantees.technology = plants.technology
)

select
    'error' as severity,
    'invalid_guarantee' as code,
    message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
where message is not null
