select
    participant_id,
    month,
    period,
    is_by_period,
    contract_mwh,
    metered_mwh,
    deviation_mwh,
    exempt_mwh,
    average_price as average_price_yuan_per_mwh,
    highest_price as highest_price_yuan_per_mwh,
    lowest_price as lowest_price_yuan_per_mwh,
    deviation_yuan,
    unassessed_yuan
from {{ ref('int_jibei_deviation_costs') }}
where projected_on is null
