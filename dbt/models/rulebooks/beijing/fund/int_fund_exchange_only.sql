-- Beijing 五(二): without the published totals, only the exchange can work out a share.
select
    shares.participant_id,
    shares.month,
    'deviation_fund' as line_type,
    'fund_totals_missing' as blocker_code
from {{ ref('int_deviation_fund_shares') }} as shares
inner join {{ ref('int_deviation_funds') }} as funds on shares.month = funds.month
where funds.status = 'no_totals'
