-- JJJ Art. 67: a generator's refund, on its December statement. One of 0 has a line too, which shows its status.
select
    refunds.participant_id,
    make_date(refunds.year, 12, 1) as month,
    'green_refund' as line_type,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    refunds.refund_yuan as amount_yuan,
    'JJJ Art. 67' as rule,
    {{ say(
        '({pools.alpha:trim} × {refunds.heating_mwh} + {refunds.bilateral_mwh}) ÷ '
        '({pools.alpha:trim} × {pools.heating_mwh} + {pools.bilateral_mwh}) × {pools.pool_yuan} = {refunds.refund_yuan}'
    ) }} as formula,
    'refund_pool,refund_by_delivery' as interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from {{ ref('int_green_refunds') }} as refunds
inner join {{ ref('int_green_refund_pools') }} as pools on refunds.year = pools.year
