-- Tianjin 2027 Art. 46(四): a fund that has been billed is kept while corrections change it by no more than a set
-- share, and the change joins the first open month. Beyond that it is reopened and shared again.
with billed as (
    select
        month,
        line_type,
        sum(amount_yuan) as amount_yuan
    from {{ ref('int_billed_lines') }}
    group by month, line_type
),

carried as (
    select
        reference,
        line_type,
        sum(amount_yuan) as amount_yuan
    from {{ ref('stg_frozen_lines') }}
    where line_type in ('generator_fund_correction', 'user_fund_correction')
    group by reference, line_type
),

horizon as (
    select * from {{ ref('int_closing_horizon') }}
),

compared as (
    select
        funds.*,
        horizon.booked_month,
        {{ r2('funds.direction * billed.amount_yuan') }} as billed_yuan,
        {{ r2('funds.direction * coalesce(carried.amount_yuan, 0)') }} as carried_yuan,
        fund_reopening_share.value as reopening_share
    from {{ ref('int_tianjin_fund_totals') }} as funds
    cross join horizon
    left join billed on funds.month = billed.month and funds.line_type = billed.line_type
    left join carried
        on {{ month_label('funds.month') }} = carried.reference and funds.line_type || '_correction' = carried.line_type
    {{ join_parameter('fund_reopening_share', "'tianjin'", 'funds.month') }}
),

judged as (
    select
        *,
        fund_yuan - billed_yuan - carried_yuan as change_yuan,
        case
            when fund_yuan is null then 'withheld'
            when billed_yuan is null or not whole_market then 'shared'
            when
                abs(fund_yuan - billed_yuan - carried_yuan)
                <= {{ times('abs(billed_yuan + carried_yuan)', 'reopening_share') }}
                then 'kept'
            else 'reopened'
        end as treatment
    from compared
)

select
    *,
    cast(if(treatment = 'kept', billed_yuan, fund_yuan - carried_yuan) as decimal(18, 2)) as shared_yuan,
    cast(if(treatment = 'kept', change_yuan, 0) as decimal(18, 2)) as to_carry_yuan
from judged
