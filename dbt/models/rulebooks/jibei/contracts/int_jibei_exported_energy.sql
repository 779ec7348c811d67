-- Jibei 五2(2): a generator's energy that went to other provinces.
select
    participant_id,
    month,
    {{ r3(strict_sum('delivered_mwh')) }} as mwh
from {{ ref('int_jibei_exports') }}
group by participant_id, month
