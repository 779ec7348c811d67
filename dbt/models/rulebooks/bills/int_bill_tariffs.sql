-- Beijing 四(二), 四(三); JJJ Art. 29, 31: each end user's tariff for a month, and the part of its price that floats.
-- A user is billed if it has a tariff class and its region's tariffs have begun.
{% set components = ['line_loss', 'transmission', 'system_operation', 'government_funds'] %}

with tariffs as (
    select
        *,
        coalesce(tou_class, tariff_class) as ratio_class,
        coalesce(regional_fee, 0) + coalesce(regional_loss, 0) as regional
    from {{ ref('stg_tariffs') }}
),

ratios as (
    select * from {{ ref('stg_tou_ratios') }}
),

beginnings as (
    select
        region,
        min(month) as first_month
    from tariffs
    group by region
),

energy_prices as (
    select * from {{ ref('int_flat_prices') }}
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
    case when tariffs.ratio_class = 'flat_rate' then 1 else coalesce(ratios.sharp_ratio, ratios.peak_ratio) end
        as sharp_ratio,
    case when tariffs.ratio_class = 'flat_rate' then 1 else ratios.peak_ratio end as peak_ratio,
    case when tariffs.ratio_class = 'flat_rate' then 1 else ratios.valley_ratio end as valley_ratio,
    energy_prices.flat_price_yuan_per_mwh as energy_price,
    tariffs.regional as regional_price,
    {% for component in components %}
        tariffs.{{ component }} as {{ component }}_price,
    {% endfor %}
    energy_prices.flat_price_yuan_per_mwh + tariffs.regional
    {% for component in components %}
        + case when ratios.{{ component }}_floats then tariffs.{{ component }} else 0 end
    {% endfor %} as floating_price,
    energy_prices.flat_price_yuan_per_mwh + tariffs.regional
    {% for component in components %}
        + tariffs.{{ component }}
    {% endfor %} as all_in_flat_price,
    tariffs.demand_yuan_per_kw,
    tariffs.capacity_yuan_per_kva,
    tariffs.source_file,
    tariffs.source_line
from {{ ref('int_participant_months') }} as users
inner join beginnings on users.region = beginnings.region and users.month >= beginnings.first_month
left join tariffs
    on users.region = tariffs.region and users.tariff_class = tariffs.tariff_class and users.month = tariffs.month
left join ratios
    on
        users.region = ratios.region and tariffs.ratio_class = ratios.tou_class
        and {{ in_force('ratios', 'users.month') }}
left join energy_prices on users.participant_id = energy_prices.participant_id and users.month = energy_prices.month
where users.role in ('direct_user', 'retail_user') and users.tariff_class is not null
