{% set columns = [
    'participant_id', 'month', 'input', 'reference', 'figures', 'source_file', 'first_line', 'last_line', 'row_count'
] | join(', ') %}

select {{ columns }}
from {{ ref('int_statement_sources') }}
where month > (select max(horizon.last_closed_month) from {{ ref('int_closing_horizon') }} as horizon)
union all
select {{ columns }} from {{ source('inputs', 'frozen_sources') }}
