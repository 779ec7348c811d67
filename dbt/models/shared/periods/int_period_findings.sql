-- Beijing 四(一), Jibei 三(四): periods that a monthly reading lacks, and those that its month's calendar does.
with missing as (
    select * from {{ ref('int_missing_periods') }}
),

never_read as (
    select
        meter_id,
        participant_id,
        min(month) as month,
        {{ listed('period') }} as periods
    from missing
    where not is_used_in_other_months
    group by meter_id, participant_id
)

select
    {{ finding('blocker', 'period_reading_missing', say(
        'Meter {meter_id} is read by period in {month:month}, but has no reading for {period}, as it does in other '
        'months. Supply it. If it is 0, write 0.'
    ), file='source_file', line='source_line', participant_id='participant_id', meter_id='meter_id', month='month') }}
from missing
where is_used_in_other_months
union all
select
    {{ finding('warning', 'period_reading_missing', say(
        'Meter {meter_id} is read by period, but from {month:month} has no reading for {periods}, which counts as 0. '
        'Check that against its total.'
    ), participant_id='participant_id', meter_id='meter_id', month='month') }}
from never_read
union all
select
    {{ finding('warning', 'period_outside_calendar', say(
        'Meter {meter_id} has {kwh:trim} kWh in the period {period} for {month:month}, which the calendar of {region} '
        'lacks that month. It counts as {counts_as}.'
    ), file='source_file', line='source_line', participant_id='participant_id', meter_id='meter_id', month='month') }}
from {{ ref('int_meter_periods') }}
where period <> counts_as and kwh <> 0
