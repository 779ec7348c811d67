-- JJJ Art. 64: volume delivered under market contracts bears no share of peak-regulation costs.
-- Guaranteed and excess energy is not market volume (reading).
with traded as (
    select
        participant_id,
        month,
        {{ strict_sum("case when stage = 'monthly' and tier not in ('guaranteed', 'excess') then mwh else 0 end") }}
            as exempt_mwh,
        {{ strict_sum("case when stage = 'year_end' and tier not in ('guaranteed', 'excess') then mwh else 0 end") }}
            as year_end_exempt_mwh,
        {{ strict_sum("case when stage = 'monthly' then mwh else 0 end") }} as metered_mwh,
        count(case when stage = 'year_end' and mwh is null then 1 end) as withheld_clearings
    from {{ ref('int_green_tiers') }}
    group by participant_id, month
)

select
    participant_id,
    month,
    {{ r3('metered_mwh') }} as metered_mwh,
    {{ r3('case when metered_mwh is not null then exempt_mwh end') }} as exempt_mwh,
    {{ r3('metered_mwh - exempt_mwh') }} as liable_mwh,
    {{ r3('case when withheld_clearings = 0 then year_end_exempt_mwh end') }} as year_end_exempt_mwh
from traded
