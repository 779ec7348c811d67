select
    'error' as severity,
    'bad_validity' as code,
    concat('Meter ', meter_id, ' has valid_from ', valid_from, ', after its valid_to ', valid_to, '.') as message,
    source_file as file,
    source_line as line,
    participant_id
from meters
where valid_from > valid_to
union all
-- A retailer's energy is the sum of its users'.
select
    'error',
    'wrong_role',
    concat('Meter ', m.meter_id, ' belongs to the retailer ', participant_id, '. Give it to the user that it measures.'),
    m.source_file,
    m.source_line,
    participant_id
from meters as m
join participants as p using (participant_id)
where p.role = 'retailer'
