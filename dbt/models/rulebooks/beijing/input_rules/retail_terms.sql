-- Beijing 六(二), 六(三): a package is one of the edition's, and its terms are within the legal ranges.
with faults as (
    select
        source_file,
        source_line,
        participant_id,
        month,
        unnest(list_filter([
            if(package in ('fixed_price', 'fixed_spread'),
                format('Package {} is not one of Beijing: fixed_fee, spread_share or fee_and_share (Beijing 六(二)).',
                    package), null),
            if(share_ratio not between 0 and 1,
                concat('share_ratio ', share_ratio, ' must be a fraction from 0 to 1 (Beijing 六(二)).'), null),
            if(fee_floor > fee_cap,
                concat('fee_floor ', fee_floor, ' is above fee_cap ', fee_cap, ' (Beijing 六(二)).'), null),
            if(deviation_share not between 0 and 1,
                concat('deviation_share ', deviation_share, ' must be a fraction from 0 to 1 (Beijing 六(三)).'), null)
        ], lambda fault: fault is not null)) as message
    from retail_packages
    where role = 'retail_user' and market = 'beijing' and edition = '2024'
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
