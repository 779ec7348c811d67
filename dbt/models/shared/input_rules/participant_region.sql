-- The region picks the benchmark price and the time-of-use calendar.
select
    'error' as severity,
    'missing_region' as code,
    'Participant ' || participant_id || ' has no region. Only an external one may go without.' as message,
    source_file as file,
    source_line as line,
    participant_id
from participant_periods
where region is null and market <> 'external'
