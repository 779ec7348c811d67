-- Beijing 六(二); Beijing 2026 六(三): each retail user's energy charge, whichever kind of package it has.
select
    participant_id,
    month,
    retailer_id,
    metered_mwh,
    retail_price,
    other_yuan + green_yuan as energy_yuan,
    0 as beyond_tolerance_yuan
from {{ ref('int_beijing_retail') }}
union all
select
    participant_id,
    month,
    retailer_id,
    metered_mwh,
    retail_price,
    other_yuan + green_yuan as energy_yuan,
    deviation_yuan as beyond_tolerance_yuan
from {{ ref('int_price_packages') }}
