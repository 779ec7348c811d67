-- Beijing 2026 六(三): packages that the edition does not list, and terms that are missing or do not count.
with packages as (
    select * from {{ ref('int_beijing_packages') }}
),

margins as (
    select * from {{ ref('int_shared_margins') }}
    where is_chosen and refund_yuan is null
),

judged as (
    select
        *,
        concat_ws(
            ', ',
            case when package in ('fixed_price', 'price_and_share') and agreed_price is null then 'price' end,
            case when package = 'fixed_spread' and spread is null then 'spread' end,
            case when package = 'price_and_share' and user_share is null then 'user_share' end
        ) as missing_terms,
        -- Under 2024's edition the input rules report the terms of that time.
        concat_ws(
            ', ',
            case when package <> 'price_and_share' and user_share <> 0 then 'user_share' end,
            case when is_by_service and agreed_green_price is not null then 'green_price' end,
            case when is_by_service and beyond_price <> 0 then 'deviation_price' end,
            case when not has_price_packages and margin_share <> 0 then 'margin_share' end,
            case when not is_by_service and service_fee <> 0 then 'service_fee' end,
            case when not is_by_service and share_ratio <> 0 then 'share_ratio' end,
            case when not is_by_service and coalesce(fee_floor, fee_cap) is not null then 'fee_floor, fee_cap' end,
            case when not is_by_service and deviation_share <> 0 then 'deviation_share' end,
            case when not is_by_service and green_fee <> 0 then 'green_fee' end,
            case when has_price_packages and (u1 <> 1 or u2 <> 1) then 'u1, u2' end,
            case when has_price_packages and package <> 'fixed_spread' and spread <> 0 then 'spread' end,
            case
                when has_price_packages and (is_by_service or package = 'fixed_spread') and agreed_price <> 0
                    then 'price'
            end
        ) as stray_terms
    from packages
),

strays as (
    select
        *,
        row_number() over (partition by participant_id, package, stray_terms order by month) as occurrence
    from judged
    where stray_terms <> ''
),

unlisted as (
    select
        *,
        row_number() over (partition by participant_id, package order by month) as occurrence
    from packages
    where has_price_packages and is_by_service
),

without_spread as (
    select distinct month from margins
    where market_spread is null
)

select
    {{ finding('blocker', 'retail_term_missing', say(
        'The energy charge of {participant_id} in {month:month} is withheld: package {package} needs {missing_terms}. '
        "It is in the retail contract, which the exchange's trading platform shows."
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from judged
where missing_terms <> '' and coalesce(metered_mwh <> 0, true)
union all
select
    {{ finding('blocker', 'average_spread_missing', say(
        "The shared margins of {month:month} are withheld. Supply average_spread in rule_parameters: last year's "
        'average spread between retail and wholesale prices, which 首都电力交易中心 discloses on its trading platform.'
    ), month='month') }}
from without_spread
union all
select
    {{ finding('blocker', 'shared_margin_withheld', say(
        'The shared margin of {participant_id} in {month:month} is withheld until the wholesale cost of {retailer_id}, '
        'and the energy charges of all its users, are known here.'
    ), file='source_file', line='source_line', month='month') }}
from margins
where retail_average is null or wholesale_average is null
union all
select
    {{ finding('warning', 'package_not_listed', say(
        'From {month:month}, {participant_id} has package {package}, which Beijing 2026 六(三) does not list. It is '
        'settled by the formulas of 2024.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unlisted
where occurrence = 1
union all
select
    {{ finding('warning', 'retail_term_outside_package', say(
        'Package {package} of {participant_id} leaves these terms out, from {month:month}: {stray_terms}.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from strays
where occurrence = 1
