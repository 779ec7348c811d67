-- Beijing 2026 五(二)2(3): the closed months whose fund is not split again, and how much of each is dealt with.
-- The edition that decides is the one in which corrections are booked. A fund that was withheld at the close, or split
-- under another edition than its month has today, is not among them until it has been billed anew.
with booking as (
    select booked_month as month from {{ ref('int_closing_horizon') }}
),

statements as (
    select * from {{ ref('stg_frozen_statements') }}
    where market = 'beijing' and role in ('direct_user', 'retailer')
),

charged as (
    select
        lines.month,
        sum(lines.amount_yuan) as users_yuan,
        bool_or(lines.line_type = 'deviation') as has_deviation
    from {{ ref('stg_frozen_lines') }} as lines
    inner join statements on lines.participant_id = statements.participant_id and lines.month = statements.month
    where
        lines.line_type in (
            'wholesale_contract', 'wholesale_transfer', 'contract_buyback', 'exempt_energy', 'deviation'
        )
    group by lines.month
),

paid as (
    select
        month,
        max(cast(figures as decimal(18, 2))) as grid_payment_yuan
    from {{ ref('stg_frozen_sources') }}
    where input = 'grid_payments'
    group by month
),

shared as (
    select
        month,
        sum(share_yuan) as shared_yuan,
        bool_or(is_of_edition) and (bool_or(is_adjusted) or not bool_or(is_withheld)) as is_billed
    from {{ ref('int_billed_fund_shares') }}
    group by month
),

closed as (
    select month from charged
    union
    select month from shared
)

select
    closed.month,
    cast(case
        when shared.month is not null then shared.shared_yuan
        when charged.has_deviation then 0
        -- Nobody deviated, so the fund of the time stays unallocated.
        else coalesce(paid.grid_payment_yuan - charged.users_yuan, 0)
    end as decimal(18, 2)) as fund_yuan,
    shared.month is not null or charged.has_deviation as is_allocated
from closed
cross join booking
{{ join_term('closed_funds', "'beijing'", 'booking.month') }}
left join charged on closed.month = charged.month
left join paid on closed.month = paid.month
left join shared on closed.month = shared.month
where closed_funds.value = 'stand' and coalesce(shared.is_billed, true)
