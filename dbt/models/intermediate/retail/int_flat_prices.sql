-- Beijing 三(二)1, 四(三): the energy price that time-of-use ratios apply to. Transfers are no part of it.
select
    participant_id,
    month,
    average_price as flat_price_yuan_per_mwh
from {{ ref('int_wholesale_positions') }}
where role = 'direct_user'
union all
select
    participant_id,
    month,
    case when metered_mwh = 0 then price_yuan_per_mwh else {{ divide('energy_yuan', 'metered_mwh', 3) }} end
        as flat_price_yuan_per_mwh
from {{ ref('retail_settlements') }}
