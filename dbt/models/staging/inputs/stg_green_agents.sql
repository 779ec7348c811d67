select * from {{ source('inputs', 'green_agents') }}
