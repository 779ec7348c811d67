-- Beijing 五(一), Tianjin 一(一).
select
    market,
    valid_from,
    cast(band as integer) as band,
    valid_to,
    from_rate,
    up_to_rate,
    u1,
    u2,
    article,
    source_file,
    source_line
from {{ ref('int_deviation_bands') }}
