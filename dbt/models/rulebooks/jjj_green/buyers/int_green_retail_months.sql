-- JJJ Art. 15: what each retail user pays its retailer. This market passes on no green volume or certificates.
select
    participant_id,
    month,
    retailer_id,
    package,
    contract_mwh,
    metered_mwh,
    0 as green_mwh,
    exempt_mwh,
    deviation_mwh,
    price_yuan_per_mwh,
    energy_yuan,
    deviation_yuan,
    0 as certificates,
    0 as certificate_yuan,
    0 as other_yuan,
    if(is_linked, 'price', 'nothing') as rests_on
from {{ ref('int_green_packages') }}
