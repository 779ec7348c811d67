-- Tianjin 2027 Art. 45: the shares that lack nothing but the exchange's totals.
select
    shares.participant_id,
    shares.month,
    funds.line_type,
    'fund_totals_missing' as blocker_code
from {{ ref('int_tianjin_fund_shares') }} as shares
inner join {{ ref('int_tianjin_funds') }} as funds on shares.fund = funds.fund and shares.month = funds.month
where funds.basis = 'missing' and shares.mwh <> 0
