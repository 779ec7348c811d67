-- Beijing 四(一), Jibei 三(四): energy that was read in a period which its month's calendar lacks.
select
    {{ finding('warning', 'period_outside_calendar', say(
        'Meter {meter_id} has {kwh:trim} kWh in the period {period} for {month:month}, which the calendar of {region} '
        'lacks that month. It counts as {counts_as}.'
    ), file='source_file', line='source_line', participant_id='participant_id', meter_id='meter_id', month='month') }}
from {{ ref('int_meter_periods') }}
where period <> counts_as and kwh <> 0
