-- Beijing 五(一), Tianjin 一(一): each band runs from above from_rate up to and including up_to_rate.
select
    *,
    row_number() over (partition by market, valid_from order by up_to_rate nulls last) as band,
    coalesce(lag(up_to_rate) over (partition by market, valid_from order by up_to_rate nulls last), 0) as from_rate
from {{ ref('stg_deviation_bands') }}
