-- Beijing 六(二), 六(三); Beijing 2026 六(二), 六(三): a package is one of the edition's, and its terms are within the
-- legal ranges. The packages of 2024 stay allowed under the later edition.
with packages as (
    select
        * replace (
            if(
                package = 'spread_share' and share_ratio is null and price is not null and user_share is not null,
                'price_and_share', package
            ) as package
        )
    from retail_packages
    where role = 'retail_user' and market = 'beijing'
),

benchmarks as (
    select
        months.*,
        coalesce(own.price, printed.value)::decimal(24, 3) as benchmark_price,
        band.value as band
    from (select distinct market, region, month from packages) as months
    asof left join benchmark_prices as own on months.region = own.region and months.month >= own.valid_from
    asof left join (from rule_parameters where name = 'coal_benchmark') as printed
        on months.region = printed.market and months.month >= printed.valid_from
    asof left join (from rule_parameters where name = 'price_band') as band
        on months.market = band.market and months.month >= band.valid_from
),

limited as (
    select
        *,
        package in ('fixed_fee', 'spread_share', 'fee_and_share') as is_by_service,
        edition <> '2024' and package in ('fixed_price', 'fixed_spread', 'price_and_share') as is_by_price,
        round(benchmark_price * (1 - band), 3) as floor_price,
        round(benchmark_price * (1 + band), 3) as ceiling_price,
        concat(
            ' is outside the band around the benchmark, ', floor_price, ' to ', ceiling_price, ' (Beijing 2026 六(二)).'
        ) as outside_band
    from packages
    left join benchmarks using (market, region, month)
),

faults as (
    select
        source_file,
        source_line,
        participant_id,
        month,
        unnest(list_filter([
            if(edition = '2024' and not is_by_service,
                format('Package {} is not one of Beijing: fixed_fee, spread_share or fee_and_share (Beijing 六(二)).',
                    package), null),
            if(edition <> '2024' and not is_by_service and not is_by_price,
                format('Package {} is not one of Beijing: fixed_price, fixed_spread or price_and_share '
                    || '(Beijing 2026 六(三)).', package), null),
            if(is_by_price and package <> 'fixed_spread' and price not between floor_price and ceiling_price,
                concat('price ', price, outside_band), null),
            if(is_by_price and green_price not between floor_price and ceiling_price,
                concat('green_price ', green_price, outside_band), null),
            if(share_ratio not between 0 and 1,
                concat('share_ratio ', share_ratio, ' must be a fraction from 0 to 1 (Beijing 六(二)).'), null),
            if(fee_floor > fee_cap,
                concat('fee_floor ', fee_floor, ' is above fee_cap ', fee_cap, ' (Beijing 六(二)).'), null),
            if(deviation_share not between 0 and 1,
                concat('deviation_share ', deviation_share, ' must be a fraction from 0 to 1 (Beijing 六(三)).'), null)
        ], lambda fault: fault is not null)) as message
    from limited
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
