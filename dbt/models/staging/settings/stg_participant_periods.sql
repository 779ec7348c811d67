select * from {{ source('inputs', 'participant_periods') }}
