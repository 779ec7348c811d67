-- Beijing 四(一), Jibei 三(四): what each period counts as in each month of a calendar: itself, or its neighbour in a
-- month that lacks it.
with calendars as (
    select * from {{ ref('stg_tou_periods') }}
),

numbers as (
    {{ month_numbers() }}
),

-- A row's months can wrap round the year's end, as 11 to 1 does.
monthly_rows as (
    select
        calendars.*,
        numbers.month_number
    from calendars
    inner join numbers
        on
            (numbers.month_number - calendars.first_month + 12) % 12
            <= (calendars.last_month - calendars.first_month + 12) % 12
)

select
    monthly_rows.region,
    monthly_rows.valid_from,
    monthly_rows.superseded_on,
    monthly_rows.month_number,
    periods.period,
    if(bool_or(monthly_rows.period = periods.period), periods.period, periods.neighbour) as counts_as
from monthly_rows
cross join {{ ref('int_periods') }} as periods
group by
    monthly_rows.region, monthly_rows.valid_from, monthly_rows.superseded_on, monthly_rows.month_number,
    periods.period, periods.neighbour
