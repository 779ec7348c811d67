-- Beijing 四(一): the calendar by which interval readings were split into periods.
with calendar as (
    {{ dated_rows(
        ref('default_tou_periods'), source('inputs', 'tou_periods'),
        scope=['region'], columns=['first_month', 'last_month', 'start_time', 'end_time', 'period', 'article']
    ) }}
)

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
from calendar
