select * from {{ source('inputs', 'meters') }}
