-- Jibei 五2, 五4: how much of the market and of its year this workspace holds, for the figures that need all of it.
-- One with no generator, or no user, is not the whole market, whatever its settings say.
with months as (
    select * from {{ ref('int_jibei_months') }}
    where is_settled
),

sides as (
    select
        month,
        bool_or(role = 'generator') and bool_or(role in ('direct_user', 'retailer', 'grid_agent')) as has_both_sides
    from {{ ref('int_participant_months') }}
    where market = 'jibei'
    group by month
),

contracted_years as (
    select distinct year(month) as year
    from {{ ref('int_jibei_contracts') }}
    where month(month) = 12
)

select
    months.month,
    months.whole_market,
    months.whole_market and sides.has_both_sides as holds_market,
    contracted_years.year is not null as holds_year_of_contracts,
    count(*) over (partition by year(months.month)) = 12 as holds_year_of_settlements
from months
inner join sides on months.month = sides.month
left join contracted_years on year(months.month) = contracted_years.year
