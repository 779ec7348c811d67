-- Jibei 五2(1), 五2(2): each period's three reference prices, and the highest and lowest of them; NULL if one is missing.
with published as (
    select * from {{ ref('stg_reference_prices') }}
    where market = 'jibei'
),

periods as (
    select
        months.month,
        {{ plus_months('months.month', -1) }} as previous_month,
        periods.period,
        {{ of_period('periods.period', 'months', 'ratio') }} as ratio
    from {{ ref('int_jibei_months') }} as months
    cross join {{ ref('int_periods') }} as periods
),

prices as (
    select
        periods.*,
        annual.price as annual_price,
        monthly.price as monthly_price,
        {{ r3(times('north_china.price', 'periods.ratio')) }} as north_china_price
    from periods
    left join published as annual
        on annual.kind = 'annual' and periods.month = annual.month and periods.period = annual.period
    left join published as monthly
        on monthly.kind = 'monthly' and periods.month = monthly.month and periods.period = monthly.period
    left join published as north_china
        on north_china.kind = 'north_china' and periods.previous_month = north_china.month
)

select
    *,
    case
        when annual_price + monthly_price + north_china_price is not null
            then greatest(annual_price, monthly_price, north_china_price)
    end as highest_price,
    case
        when annual_price + monthly_price + north_china_price is not null
            then least(annual_price, monthly_price, north_china_price)
    end as lowest_price
from prices
