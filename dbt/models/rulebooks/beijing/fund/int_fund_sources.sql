-- Beijing 五(二): the input row behind a wholesale user's share of the fund.
select
    users.participant_id,
    users.month,
    'grid_payments' as input,
    '' as reference,
    cast(payments.amount_yuan as string) as figures,
    payments.source_file,
    payments.source_line as first_line,
    payments.source_line as last_line,
    1 as row_count
from {{ ref('int_wholesale_positions') }} as users
inner join {{ ref('stg_grid_payments') }} as payments on users.month = payments.month
where users.market = 'beijing'
