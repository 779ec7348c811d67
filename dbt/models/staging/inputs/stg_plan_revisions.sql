select * from {{ source('inputs', 'plan_revisions') }}
