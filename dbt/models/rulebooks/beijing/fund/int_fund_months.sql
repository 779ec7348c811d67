-- Beijing 五(二)2(1); Beijing 2026 五(二)2(3): the fund that each month splits. It is the month's own M with the
-- corrections booked in it or, once it stands, what was billed.
with corrections as (
    select
        booked_month,
        {{ strict_sum('change_yuan') }} as change_yuan
    from {{ ref('int_fund_corrections') }}
    group by booked_month
),

funds as (
    select
        totals.*,
        standing.month is not null as is_standing,
        standing.fund_yuan as standing_yuan,
        standing.is_allocated,
        cast(if(corrections.booked_month is null, 0, corrections.change_yuan) as decimal(18, 2)) as corrections_yuan
    from {{ ref('int_fund_totals') }} as totals
    left join {{ ref('int_standing_funds') }} as standing on totals.month = standing.month
    left join corrections on totals.month = corrections.booked_month
)

select
    *,
    case
        when is_standing then 'closed'
        when own_status = 'computed' and corrections_yuan is null then 'corrections_withheld'
        else own_status
    end as status,
    cast(if(is_standing and whole_market, standing_yuan, own_fund_yuan + corrections_yuan) as decimal(18, 2))
        as fund_yuan
from funds
