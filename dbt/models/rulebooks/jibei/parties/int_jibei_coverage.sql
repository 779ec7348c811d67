-- Jibei 五2, 五4: how much of the market and of its year this workspace holds, for the figures that need all of it.
with months as (
    select * from {{ ref('int_jibei_months') }}
    where is_settled
),

coverage as (
    select * from {{ ref('int_market_coverage') }}
    where market = 'jibei'
),

contracted_years as (
    select distinct year(month) as year
    from {{ ref('int_jibei_contracts') }}
    where month(month) = 12
)

select
    months.month,
    months.whole_market,
    months.whole_market and coverage.can_be_whole as holds_market,
    coverage.sign_of_part,
    contracted_years.year is not null as holds_year_of_contracts,
    count(*) over (partition by year(months.month)) = 12 as holds_year_of_settlements
from months
inner join coverage on months.month = coverage.month
left join contracted_years on year(months.month) = contracted_years.year
