select * from {{ ref('int_generator_subsidies') }}
