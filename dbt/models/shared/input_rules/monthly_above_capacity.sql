with generated as (
    select m.participant_id, r.month, sum(r.kwh) as kwh, min((r.source_file, r.source_line)) as place
    from monthly_readings as r
    join meters as m using (meter_id)
    where m.participant_id in (select participant_id from installed_capacity)
    group by all
)

select
    'warning' as severity,
    'above_capacity' as code,
    concat(
        g.participant_id, ' generated ', g.kwh, ' kWh, more than its installed capacity of ',
        coalesce(sum(c.capacity_mw), 0), ' MW can in a month. The value is kept.'
    ) as message,
    g.place[1] as file,
    g.place[2] as line,
    g.participant_id,
    g.month
from generated as g
left join installed_capacity as c
    on
        g.participant_id = c.participant_id
        and c.commissioned_on <= last_day(g.month)
        and (c.retired_on is null or c.retired_on > g.month)
group by g.participant_id, g.month, g.kwh, g.place
having g.kwh > coalesce(sum(c.capacity_mw), 0) * 24000 * day(last_day(g.month))
