-- JJJ Art. 62: each year's terms. Without a given excess price, last year's contracts estimate it (interpretation).
with settled as (
    select
        year(month) as year,
        count(*) as settled_months,
        max(month(month)) = 12 as is_cleared
    from {{ ref('int_market_months') }}
    where market = 'jjj_green' and is_settled
    group by year(month)
),

lowest as (
    select
        year(month) + 1 as year,
        -- A price that was written for each kWh would be the lowest, and its blocker is of another year.
        case when not bool_or(price > 0 and price < 2) then min(price) end as price
    from {{ ref('int_contracts') }}
    where kind = 'bilateral' and seller_market = 'jjj_green' and seller_role = 'generator' and mwh > 0
    group by year(month) + 1
)

select
    years.year,
    make_date(years.year, 1, 1) as january,
    make_date(years.year, 12, 1) as december,
    years.alpha,
    coalesce(years.excess_price, published.excess_price, lowest.price) as excess_price,
    coalesce(years.excess_price, published.excess_price) is null and lowest.price is not null as is_price_estimated,
    coalesce(settled.settled_months, 0) as settled_months,
    coalesce(settled.is_cleared, false) as is_cleared,
    settings.whole_market,
    years.source_file,
    years.source_line
from {{ ref('stg_green_years') }} as years
cross join {{ ref('stg_run_settings') }} as settings
left join settled on years.year = settled.year
left join lowest on years.year = lowest.year
left join {{ ref('stg_published_green_totals') }} as published
    on years.year = published.year and not settings.whole_market
