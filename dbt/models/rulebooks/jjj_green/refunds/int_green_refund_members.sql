-- JJJ Art. 66, 67: the pool is split by every generator's year, so each refund rests on all of them.
select
    market,
    'green_refund' as line_type,
    make_date(cast(year(month) as integer), 12, 1) as line_month,
    participant_id as member_id,
    month as member_month
from {{ ref('int_participant_months') }}
where market = 'jjj_green' and role = 'generator'
