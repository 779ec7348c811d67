select
    'error' as severity,
    'invalid_plan_revision' as code,
    format('Revision {} needs either a contract_id or a technology, not both (JJJ Art. 68).', revision_id) as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from plan_revisions
where (contract_id is null) = (technology is null)
