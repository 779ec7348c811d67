-- Jibei 五3, 五4: lines that are withheld only for want of the fund's published totals.
with margins as (
    select * from {{ ref('int_jibei_margin_refunds') }}
    where refund_yuan is null and waits_for_totals
),

lines as (
    select
        participant_id,
        month,
        line_type
    from {{ ref('int_jibei_fund_shares') }}
    where status = 'no_totals' and mwh <> 0
    union
    select
        participant_id,
        month,
        'jibei_margin_refund' as line_type
    from margins
    union
    select
        retailer_id as participant_id,
        month,
        'jibei_margin_refund_income' as line_type
    from margins
)

select
    *,
    'fund_totals_missing' as blocker_code
from lines
