select * from {{ source('inputs', 'participant_changes') }}
