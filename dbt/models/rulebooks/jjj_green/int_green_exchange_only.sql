-- JJJ Art. 28, 67: lines that only the exchange can compute where the workspace holds part of the market.
select
    participant_id,
    month,
    'green_refund' as line_type,
    'refund_totals_missing' as blocker_code
from {{ ref('int_withheld_refunds') }}
where lacking = 'totals'
union all
select distinct
    deliveries.giver_id as participant_id,
    deliveries.month,
    line_types.line_type,
    'transfer_delivery_missing' as blocker_code
from {{ ref('int_transfer_deliveries') }} as deliveries
cross join (values ('transferred_contract'), ('transfer_payment')) as line_types (line_type)
where deliveries.basis = 'published' and deliveries.mwh is null
