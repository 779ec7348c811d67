-- Beijing 四(一): the calendar by which interval readings were split into periods.
select
    region,
    valid_from,
    first_month,
    last_month,
    start_time,
    end_time,
    period,
    article,
    source_file,
    source_line
from {{ ref('stg_tou_periods') }}
