-- Beijing 五(二): the fund is split by every wholesale user's figures, so each share rests on all of them.
select
    market,
    'deviation_fund' as line_type,
    month as line_month,
    participant_id as member_id,
    month as member_month
from {{ ref('int_wholesale_positions') }}
where market = 'beijing'
