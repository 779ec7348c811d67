-- Beijing 四(二), 四(三); JJJ Art. 29, 31: each end user's tariff for a month, and the part of its price that floats.
-- A user is billed if it has a tariff class and its region's tariffs have begun, or if it was billed in a closed month.
with users as (
    select * from {{ ref('int_participant_months') }}
    where role in ('direct_user', 'retail_user')
),

tariffs as (
    select
        *,
        coalesce(tou_class, tariff_class) as ratio_class,
        coalesce(tou_class, tariff_class) = 'flat_rate' as is_flat_rate,
        coalesce(regional_fee, 0) + coalesce(regional_loss, 0) as regional
    from {{ ref('stg_tariffs') }}
),

ratios as (
    select * from {{ ref('stg_tou_ratios') }}
),

energy_prices as (
    select * from {{ ref('int_flat_prices') }}
),

period_prices as (
    select * from {{ ref('int_market_period_prices') }}
),

floating_charges as (
    select * from {{ ref('int_market_floating_charges') }}
),

-- For any other user the bill floats its one energy price.
floated_otherwise as (
    select distinct
        participant_id,
        month,
        'by_market' as energy_floats
    from period_prices
    union all
    select distinct
        participant_id,
        month,
        'by_charge' as energy_floats
    from floating_charges
),

first_tariffs as (
    select
        region,
        min(month) as first_month
    from tariffs
    group by region
)

select
    users.participant_id,
    users.month,
    users.market,
    users.region,
    users.tariff_class,
    users.metered_mwh,
    tariffs.month is not null as has_tariff,
    tariffs.ratio_class as tou_class,
    if(tariffs.is_flat_rate or not users.has_time_of_use, 1, coalesce(ratios.sharp_ratio, ratios.peak_ratio))
        as sharp_ratio,
    if(tariffs.is_flat_rate or not users.has_time_of_use, 1, ratios.peak_ratio) as peak_ratio,
    1 as flat_ratio,
    if(tariffs.is_flat_rate or not users.has_time_of_use, 1, ratios.valley_ratio) as valley_ratio,
    if(tariffs.is_flat_rate or not users.has_time_of_use, 1, coalesce(ratios.deep_valley_ratio, ratios.valley_ratio))
        as deep_valley_ratio,
    coalesce(floated_otherwise.energy_floats, 'at_one_price') as energy_floats,
    energy_prices.flat_price_yuan_per_mwh as energy_price,
    tariffs.regional as regional_price,
    tariffs.line_loss as line_loss_price,
    tariffs.transmission as transmission_price,
    tariffs.system_operation as system_operation_price,
    tariffs.government_funds as government_funds_price,
    tariffs.regional + tariffs.line_loss + tariffs.transmission + tariffs.system_operation
    + tariffs.government_funds as tariff_price,
    tariffs.regional
    + if(ratios.line_loss_floats, tariffs.line_loss, 0)
    + if(ratios.transmission_floats, tariffs.transmission, 0)
    + if(ratios.system_operation_floats, tariffs.system_operation, 0)
    + if(ratios.government_funds_floats, tariffs.government_funds, 0) as floating_tariff_price,
    tariffs.demand_yuan_per_kw,
    tariffs.capacity_yuan_per_kva,
    tariffs.source_file,
    tariffs.source_line
from users
left join first_tariffs on users.region = first_tariffs.region
left join {{ ref('int_closed_bills') }} as closed
    on users.participant_id = closed.participant_id and users.month = closed.month
left join tariffs
    on users.region = tariffs.region and users.tariff_class = tariffs.tariff_class and users.month = tariffs.month
left join ratios
    on
        users.region = ratios.region and tariffs.ratio_class = ratios.tou_class
        and {{ in_force('ratios', 'users.month') }}
left join energy_prices on users.participant_id = energy_prices.participant_id and users.month = energy_prices.month
left join floated_otherwise
    on users.participant_id = floated_otherwise.participant_id and users.month = floated_otherwise.month
where
    (closed.month is not null or (users.tariff_class is not null and users.month >= first_tariffs.first_month))
    -- A month on agency purchase is the grid's to bill.
    and (energy_prices.month is not null or not users.is_on_agency)
