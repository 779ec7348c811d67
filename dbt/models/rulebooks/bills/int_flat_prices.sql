-- Beijing 三(二)1, 四(三): the energy price that time-of-use ratios apply to.
with wholesale as (
    {{ from_rulebooks('wholesale_months') }}
),

retail as (
    {{ from_rulebooks('retail_months') }}
),

stated as (
    {{ from_rulebooks('flat_prices') }}
)

select
    participant_id,
    month,
    average_price_yuan_per_mwh as flat_price_yuan_per_mwh
from wholesale
union all
select
    participant_id,
    month,
    case when metered_mwh = 0 then price_yuan_per_mwh else {{ divide('energy_yuan', 'metered_mwh', 3) }} end
        as flat_price_yuan_per_mwh
from retail
union all
select * from stated
