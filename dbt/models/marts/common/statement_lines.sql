select * from {{ ref('int_statement_lines') }}
