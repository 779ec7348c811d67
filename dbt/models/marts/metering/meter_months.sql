-- JJJ Art. 55.
select
    meter_id,
    month,
    participant_id,
    case when is_read_monthly then 'monthly' when kwh is not null then 'intervals' else 'none' end as basis,
    kwh,
    interval_kwh,
    estimated_kwh,
    case
        when is_read_monthly then 0
        else {{ divide('estimated_minutes', 'expected_minutes', 6) }}
    end as estimated_interval_share,
    missing_minutes,
    source_file,
    source_line
from {{ ref('int_meter_months') }}
