-- Whole years, so that a chart's axis has no holes.
with years as (
    select year(month) as year from {{ ref('int_market_months') }}
    union
    select year(month) as year from {{ ref('stg_contracts') }}
    union
    select year from {{ ref('stg_green_years') }}
),

numbers as (
    {{ month_numbers() }}
),

months as (
    select
        make_date(years.year, numbers.month_number, 1) as month,
        cast(years.year as integer) as year,
        numbers.month_number
    from years
    cross join numbers
),

markets as (
    select
        month,
        bool_or(is_settled) as is_settled,
        bool_or(not has_ended) as is_running
    from {{ ref('int_market_months') }}
    group by month
)

select
    months.month,
    months.year,
    cast(quarter(months.month) as integer) as quarter,
    months.month_number,
    substr('JanFebMarAprMayJunJulAugSepOctNovDec', months.month_number * 3 - 2, 3)
    || {{ say(' {months.year}') }} as label_en,
    {{ say('{months.year}年{months.month_number}月') }} as label_zh,
    cast(day(last_day(months.month)) as integer) as days,
    coalesce(markets.is_settled, false) as is_settled,
    coalesce(markets.is_running, false) as is_running
from months
left join markets on months.month = markets.month
