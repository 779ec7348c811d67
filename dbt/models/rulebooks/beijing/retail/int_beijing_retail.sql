-- Beijing 六(二): a retail user's green and other energy, each at its retailer's average price plus a service fee.
with terms as (
    select
        users.participant_id,
        users.month,
        users.retailer_id,
        users.package,
        users.contract_mwh,
        users.metered_mwh,
        users.exempt_mwh,
        users.deviation_mwh,
        users.benchmark_price,
        users.fee_floor,
        users.fee_cap,
        users.source_file,
        users.source_line,
        coalesce(users.service_fee, 0) as service_fee,
        coalesce(users.share_ratio, 0) as share_ratio,
        coalesce(users.deviation_share, 0) as deviation_share,
        coalesce(users.green_fee, 0) as green_fee,
        case
            when coalesce(users.green_mwh, 0) = 0 then 0
            else {{ smaller('users.green_mwh', 'users.metered_mwh') }}
        end as wanted_green_mwh,
        retailers.green_contract_mwh,
        retailers.non_green_price as base_price,
        retailers.green_price as green_base_price
    from {{ ref('int_retail_deviations') }} as users
    left join {{ ref('int_wholesale_positions') }} as retailers
        on users.retailer_id = retailers.participant_id and users.month = retailers.month
    where users.market = 'beijing'
),

claims as (
    select
        participant_id,
        month,
        retailer_id,
        wanted_green_mwh,
        green_contract_mwh
    from terms
    where coalesce(wanted_green_mwh > 0, true)
),

rationed as (
    {{ allocate(
        'claims', 'green_contract_mwh', 'wanted_green_mwh', 'retailer_id, month', 'participant_id', 3, 'ration_mwh'
    ) }}
),

-- A ration is below what was wanted only where the retailer's green contracts fall short of its users' sum.
served as (
    select
        terms.*,
        cast(case
            when terms.wanted_green_mwh = 0 or terms.green_contract_mwh = 0 then 0
            else {{ smaller('terms.wanted_green_mwh', 'rationed.ration_mwh') }}
        end as decimal(18, 3)) as green_mwh,
        terms.service_fee + case
            when terms.share_ratio = 0 then 0
            else {{ r3(times('terms.share_ratio', 'terms.benchmark_price - terms.base_price')) }}
        end as agreed_service_price
    from terms
    left join rationed on terms.participant_id = rationed.participant_id and terms.month = rationed.month
),

limited as (
    select
        *,
        cast(metered_mwh - green_mwh as decimal(18, 3)) as other_mwh,
        cast(case
            when agreed_service_price > fee_cap then fee_cap
            when agreed_service_price < fee_floor then fee_floor
            else agreed_service_price
        end as decimal(18, 3)) as service_price
    from served
),

prices as (
    select
        *,
        cast(base_price + service_price as decimal(18, 3)) as retail_price,
        cast(green_base_price + green_fee as decimal(18, 3)) as green_price
    from limited
)

select
    *,
    {{ priced_if_any('other_mwh', 'retail_price') }} as other_yuan,
    {{ priced_if_any('green_mwh', 'green_price') }} as green_yuan
from prices
