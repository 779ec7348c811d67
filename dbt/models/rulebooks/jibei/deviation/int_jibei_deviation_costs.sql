-- Jibei 五2, 五4: what each period's deviation costs, what it would cost with factors of 1, and how much of it is more
-- than the same volume at the own average.
with totals as (
    select
        participant_id,
        month,
        projected_on,
        period,
        max(case when slice_mwh is not null then greatest(band, 1) end) as band,
        {{ strict_sum('slice_yuan') }} as deviation_yuan,
        {{ strict_sum('unassessed_yuan') }} as unassessed_yuan,
        {{ strict_sum('extra_cost_yuan') }} as extra_cost_yuan
    from {{ ref('int_jibei_slices') }}
    group by participant_id, month, projected_on, period
)

select
    deviations.*,
    if(totals.period is null, 1, totals.band) as band,
    cast(if(totals.period is null, 0, totals.deviation_yuan) as decimal(18, 2)) as deviation_yuan,
    cast(if(totals.period is null, 0, totals.unassessed_yuan) as decimal(18, 2)) as unassessed_yuan,
    cast(if(totals.period is null, 0, totals.extra_cost_yuan) as decimal(18, 2)) as extra_cost_yuan
from {{ ref('int_jibei_deviations') }} as deviations
left join totals
    on
        deviations.participant_id = totals.participant_id and deviations.month = totals.month
        and deviations.period = totals.period and deviations.projected_on is not distinct from totals.projected_on
