select
    'error' as severity,
    'wrong_role' as code,
    concat(participant_id, ' is a ', p.role, ', and only a generator has installed capacity (JJJ Art. 35).') as message,
    c.source_file as file,
    c.source_line as line,
    participant_id
from installed_capacity as c
join participants as p using (participant_id)
where p.role <> 'generator'
union all
select
    'error',
    'bad_validity',
    concat('Phase ', phase_id, ' is retired on ', retired_on, ', before it is commissioned on ', commissioned_on, '.'),
    source_file,
    source_line,
    participant_id
from installed_capacity
where retired_on < commissioned_on
