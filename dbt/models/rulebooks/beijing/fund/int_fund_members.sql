-- Beijing 五(二): the fund is split by every wholesale user's figures, so each share rests on all of them, and on those
-- of the closed months whose corrections it takes over.
with users as (
    select
        participant_id,
        month,
        deviation_mwh
    from {{ ref('int_wholesale_positions') }}
    where market = 'beijing'
    union all
    -- A retail user without a package is missing from some retailer's energy.
    select
        settled.participant_id,
        settled.month,
        0 as deviation_mwh
    from {{ ref('int_unbound_retail_users') }} as unbound
    inner join {{ ref('int_participant_months') }} as settled
        on unbound.participant_id = settled.participant_id and unbound.month = settled.month
    cross join {{ ref('stg_run_settings') }} as settings
    where settled.market = 'beijing' and settings.whole_market
),

months as (
    select
        month as line_month,
        month as member_month
    from {{ ref('int_deviation_funds') }}
    where status <> 'closed'
    union all
    select
        booked_month as line_month,
        month as member_month
    from {{ ref('int_fund_corrections') }}
    where change_yuan <> 0
)

select
    'deviation_fund' as line_type,
    months.line_month,
    users.participant_id as member_id,
    months.member_month,
    months.member_month = months.line_month and users.deviation_mwh <> 0 as has_share
from months
inner join users on months.member_month = users.month
