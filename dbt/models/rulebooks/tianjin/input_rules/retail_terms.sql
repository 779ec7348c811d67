-- Tianjin 二(一), 二(二): a package is one of the edition's, complete, and within the legal ranges.
-- These packages keep their rules under a later edition.
with packages as (
    select * from retail_packages
    where role = 'retail_user' and market = 'tianjin' and (edition = '2022' or package in ('fixed_price', 'fixed_spread'))
),

limits as (
    select
        months.*,
        u1.value as u1_max,
        u2.value as u2_min,
        round(benchmarks.price::decimal(24, 3) * (1 - band.value), 3) as floor_price,
        round(benchmarks.price::decimal(24, 3) * (1 + band.value), 3) as ceiling_price
    from (select distinct market, region, month from packages) as months
    asof left join (from rule_parameters where name = 'retail_u1_max') as u1
        on months.market = u1.market and months.month >= u1.valid_from
    asof left join (from rule_parameters where name = 'retail_u2_min') as u2
        on months.market = u2.market and months.month >= u2.valid_from
    asof left join (from rule_parameters where name = 'price_band') as band
        on months.market = band.market and months.month >= band.valid_from
    asof left join benchmark_prices as benchmarks
        on months.region = benchmarks.region and months.month >= benchmarks.valid_from
),

faults as (
    select
        source_file,
        source_line,
        participant_id,
        month,
        unnest(list_filter([
                if(package not in ('fixed_price', 'fixed_spread'),
                    concat('Package ', package, ' is not one of Tianjin: fixed_price or fixed_spread (Tianjin 二(一)).',
                        if(package in ('price_and_share', 'price_all_in'),
                            ' It belongs to the edition 2027, which rule_editions can start earlier.', null)), null),
                if(package = 'fixed_price' and price is null, 'Package fixed_price needs a price (Tianjin 二(一)).', null),
                if(package = 'fixed_spread' and spread is null,
                    'Package fixed_spread needs a spread (Tianjin 二(一)).', null),
                if(package = 'fixed_price' and price not between floor_price and ceiling_price,
                    concat('price ', price, ' is outside the band around the benchmark, ', floor_price, ' to ',
                        ceiling_price, ' (Tianjin 二(一)).'), null),
                if(u1 not between 1 and u1_max,
                    concat('u1 ', u1, ' must be from 1 to ', u1_max, ' (Tianjin 二(二)).'), null),
                if(u2 not between u2_min and 1,
                    concat('u2 ', u2, ' must be from ', u2_min, ' to 1 (Tianjin 二(二)).'), null)
        ], lambda fault: fault is not null)) as message
    from packages
    left join limits using (market, region, month)
)

select
    'error' as severity,
    'illegal_retail_term' as code,
    message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from faults
