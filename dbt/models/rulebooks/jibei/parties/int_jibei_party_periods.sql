-- Jibei 三(三), 三(四), 五: the period in which a participant settles each period's volume.
-- One that is settled on its total has all of it in the flat period.
select
    parties.participant_id,
    parties.month,
    periods.period,
    coalesce(calendar.counts_as <> periods.period, false) as is_outside_calendar,
    if(parties.is_low_voltage, periods.neighbour, periods.period) as at_voltage,
    case
        when not parties.is_by_period then 'flat'
        when parties.is_low_voltage then periods.neighbour
        else coalesce(calendar.counts_as, periods.period)
    end as counts_as
from {{ ref('int_jibei_parties') }} as parties
cross join {{ ref('int_periods') }} as periods
{{ join_calendar('parties.region', 'parties.month', 'periods.period') }}
