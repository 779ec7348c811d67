-- JJJ Art. 57: a correction is settled in the month after the latest closed one.
-- With nothing closed, the horizon lies before every month.
with latest as (
    select coalesce(max(month), date '1900-01-01') as last_closed_month from {{ ref('stg_frozen_months') }}
)

select
    last_closed_month,
    {{ plus_months('last_closed_month', 1) }} as booked_month
from latest
