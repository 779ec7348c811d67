-- JJJ Art. 64: volume delivered under market contracts bears no share of peak-regulation costs.
-- Guaranteed and excess energy is not market volume (interpretation).
with tiers as (
    select
        participant_id,
        month,
        if(stage = 'monthly', mwh, 0) as metered_mwh,
        if(stage = 'monthly' and tier not in ('guaranteed', 'excess'), mwh, 0) as exempt_mwh,
        if(stage = 'year_end' and tier not in ('guaranteed', 'excess'), mwh, 0) as year_end_exempt_mwh,
        stage = 'year_end' and mwh is null as is_clearing_withheld
    from {{ ref('int_green_tiers') }}
),

months as (
    select
        participant_id,
        month,
        {{ strict_sum('metered_mwh') }} as metered_mwh,
        case when count(metered_mwh) = count(*) then sum(exempt_mwh) end as exempt_mwh,
        case when not bool_or(is_clearing_withheld) then sum(year_end_exempt_mwh) end as year_end_exempt_mwh
    from tiers
    group by participant_id, month
)

select
    participant_id,
    month,
    {{ r3('metered_mwh') }} as metered_mwh,
    {{ r3('exempt_mwh') }} as exempt_mwh,
    {{ r3('metered_mwh - exempt_mwh') }} as liable_mwh,
    {{ r3('year_end_exempt_mwh') }} as year_end_exempt_mwh
from months
