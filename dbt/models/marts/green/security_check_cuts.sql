select * from {{ ref('int_security_check_cuts') }}
