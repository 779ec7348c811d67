select * from {{ ref('int_deviation_funds') }}
