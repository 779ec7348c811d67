-- Jibei 五3: a package is one of the plan's, its factors point the right way, and its periods make up its volume.
with packages as (
    select
        *,
        list_sum([sharp_mwh, peak_mwh, flat_mwh, valley_mwh, deep_valley_mwh]) as period_mwh
    from retail_packages
    where role = 'retail_user' and market = 'jibei'
),

faults as (
    select
        *,
        unnest([
            case
                when package not in ('fixed_fee', 'fixed_price', 'fixed_spread') then format(
                    'Package {} is not one of Jibei: fixed_fee, fixed_price or fixed_spread (Jibei 五3).', package
                )
            end,
            case when u1 < 1 then concat('u1 ', u1, ' must be at least 1 (Jibei 五3).') end,
            case when u2 not between 0 and 1 then concat('u2 ', u2, ' must be from 0 to 1 (Jibei 五3).') end,
            case
                when period_mwh <> contract_mwh
                    then concat('The period volumes sum to ', period_mwh, ' MWh, not to ', contract_mwh, ' MWh.')
            end
        ]) as message
    from packages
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
where message is not null
union all
select
    'warning',
    'retail_term_outside_package',
    format('Package {} names one of price, spread and service_fee. The others are ignored.', package),
    source_file,
    source_line,
    participant_id,
    month
from packages
where
    (package <> 'fixed_price' and price <> 0) or (package <> 'fixed_spread' and spread <> 0)
    or (package <> 'fixed_fee' and service_fee <> 0)
qualify row_number() over (partition by participant_id order by month) = 1
