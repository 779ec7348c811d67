select * from {{ ref('int_bills') }}
