-- Tianjin 2027 retail Art. 7 to 9; green Art. 12, 13: a package is one of the edition's, within the legal ranges, and
-- names no term that it would not use.
with packages as (
    select * from retail_packages
    where role = 'retail_user' and market = 'tianjin' and edition <> '2022'
),

limits as (
    select
        months.month,
        max(value) filter (name = 'retail_price_max') as price_max,
        max(value) filter (name = 'user_share_min') as share_min,
        max(value) filter (name = 'penalty_rate_max') as rate_max,
        max(value) filter (name = 'all_in_share') as all_in_share,
        max(value) filter (name = 'compensation_share_max') as compensation_max,
        max(value) filter (name = 'retail_environmental_cap') as environmental_max
    from (select distinct month from packages) as months
    left join rule_parameters on market = 'tianjin' and months.month >= valid_from and months.month < superseded_on
    group by months.month
),

described as (
    select
        *,
        package in ('price_and_share', 'price_all_in') as is_listed,
        package = 'price_and_share' as has_penalty,
        coalesce(user_share, share_ratio) as share
    from packages
    left join limits using (month)
),

judged as (
    select
        *,
        list_filter([
            if(not is_listed and package not in ('fixed_price', 'fixed_spread'),
                format('Package {} is not one of Tianjin: price_and_share or price_all_in (Tianjin 2027 retail Art. 7).',
                    package), null),
            if(is_listed and price not between 0 and price_max,
                concat('price ', price, ' must be from 0 to ', price_max::decimal(18, 3), ' (Tianjin 2027 retail Art. 9).'),
                null),
            if(has_penalty and share not between share_min and 1,
                concat('user_share ', share, ' must be from ', share_min, ' to 1 (Tianjin 2027 retail Art. 9).'), null),
            if(has_penalty and user_share <> share_ratio,
                'user_share and share_ratio differ. Both mean the user''s share in this package: give one.', null),
            if(has_penalty and penalty_rate not between 0 and rate_max,
                concat('penalty_rate ', penalty_rate, ' must be from 0 to ', rate_max, ' (Tianjin 2027 retail Art. 9).'),
                null),
            if(is_listed and green_mwh > contract_mwh,
                concat('green_mwh ', green_mwh, ' is above contract_mwh ', contract_mwh,
                    ', which must include it (Tianjin 2027 retail Art. 12).'), null),
            if(is_listed and environmental_price > environmental_max,
                concat('environmental_price ', environmental_price, ' is above the cap of ',
                    environmental_max::decimal(18, 3), ' (Tianjin 2027 green Art. 12).'), null),
            if(is_listed and compensation_price > environmental_price::decimal(24, 3) * compensation_max,
                concat('compensation_price ', compensation_price, ' is above ', compensation_max,
                    ' of environmental_price (Tianjin 2027 green Art. 13).'), null)
        ], lambda fault: fault is not null) as faults,
        nullif(concat_ws(
            ', ',
            if(package = 'fixed_spread' and price <> 0, 'price', null),
            if(package <> 'fixed_spread' and spread <> 0, 'spread', null),
            if(service_fee <> 0, 'service_fee', null),
            if(green_fee <> 0, 'green_fee', null),
            if(deviation_share <> 0, 'deviation_share', null),
            if(is_listed and (u1 <> 1 or u2 <> 1), 'u1 or u2', null),
            if(is_listed and (over_tolerance <> 0 or under_tolerance <> 0), 'a tolerance', null),
            if(not has_penalty and share <> if(is_listed, all_in_share, 0), 'user_share', null),
            if(not has_penalty and penalty_rate <> 0, 'penalty_rate', null),
            if(not is_listed and green_mwh <> 0, 'green_mwh', null)
        ), '') as stray_terms
    from described
)

select
    'error' as severity,
    'illegal_retail_term' as code,
    unnest(faults) as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
union all
select
    'warning',
    'retail_term_outside_package',
    format('Package {} does not name {}, which is ignored.', package, stray_terms),
    source_file,
    source_line,
    participant_id,
    month
from judged
where stray_terms is not null and faults = []
qualify row_number() over (partition by participant_id order by month) = 1
union all
select
    'blocker',
    'price_looks_per_kwh',
    format(
        'retailer_average {} is read as yuan/MWh but looks like yuan/kWh. If it is, say so in the header.',
        retailer_average::varchar
    ),
    source_file,
    source_line,
    participant_id,
    month
from judged
where retailer_average > 0 and retailer_average < 2
