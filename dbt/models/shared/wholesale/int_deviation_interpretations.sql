-- Beijing 五(一), Tianjin 一: every way to take the bands and the price that a month's edition leaves open.
-- All are computed; the chosen one settles.
select
    months.market,
    months.month,
    bands.deviation_bands,
    prices.deviation_price,
    terms.averages_all_contracts,
    bands.deviation_bands = terms.deviation_bands and prices.deviation_price = terms.deviation_price as is_chosen
from {{ ref('int_market_months') }} as months
inner join {{ ref('int_wholesale_terms') }} as terms
    on months.market = terms.market and {{ in_force('terms', 'months.month') }}
cross join (values ('whole'), ('marginal')) as bands (deviation_bands)
cross join (values ('extreme'), ('average')) as prices (deviation_price)
where
    (not terms.are_bands_fixed or bands.deviation_bands = terms.deviation_bands)
    and (not terms.is_price_fixed or prices.deviation_price = terms.deviation_price)
