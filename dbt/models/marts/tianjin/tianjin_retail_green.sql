select
    participant_id,
    month,
    retailer_id,
    green_mwh,
    supplied_mwh,
    metered_mwh,
    certificates,
    value_yuan,
    user_compensation_yuan,
    retailer_compensation_yuan,
    total_yuan
from {{ ref('int_tianjin_retail_green') }}
