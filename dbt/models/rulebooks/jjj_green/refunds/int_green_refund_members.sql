-- JJJ Art. 66, 67: the pool is split by every generator's year, so each refund rests on all of them.
-- Published totals rest on nobody in the workspace.
select
    'green_refund' as line_type,
    years.december as line_month,
    settled.participant_id as member_id,
    settled.month as member_month,
    settled.month = years.december as has_share
from {{ ref('int_participant_months') }} as settled
inner join {{ ref('int_green_years') }} as years on year(settled.month) = years.year
where settled.market = 'jjj_green' and settled.role = 'generator' and years.whole_market
