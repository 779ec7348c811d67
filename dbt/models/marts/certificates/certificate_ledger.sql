select * from {{ ref('int_certificate_ledger') }}
