{% set columns = [
    'participant_id', 'month', 'input', 'reference', 'figures', 'source_file', 'first_line', 'last_line', 'row_count'
] | join(', ') %}

select {{ columns }}
from {{ ref('int_statement_sources') }}
cross join {{ ref('int_closing_horizon') }}
where month > last_closed_month
union all
select {{ columns }} from {{ source('inputs', 'frozen_sources') }}
