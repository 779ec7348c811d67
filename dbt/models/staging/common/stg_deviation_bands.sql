-- Beijing 五(一), Tianjin 一(一): each band runs from above from_rate up to and including up_to_rate.
with bands as (
    {{ dated_rows(
        ref('default_deviation_bands'), source('inputs', 'deviation_bands'),
        scope=['market'], columns=['valid_to', 'up_to_rate', 'u1', 'u2', 'article']
    ) }}
)

select
    *,
    row_number() over (partition by market, valid_from order by up_to_rate nulls last) as band,
    coalesce(lag(up_to_rate) over (partition by market, valid_from order by up_to_rate nulls last), 0) as from_rate
from bands
