-- Tianjin 一(四): all that a retailer buys counts against its bond's limit.
select
    'bond_use' as check_code,
    participant_id,
    '' as reference,
    'year' as period,
    year_start as period_start,
    limit_mwh as limit_value,
    bought_mwh as actual_value,
    'MWh' as unit,
    bought_mwh <= limit_mwh as passed,
    'Tianjin 一(四)' as rule,
    source_file,
    source_line
from {{ ref('int_retailer_bonds') }}
where market = 'tianjin'
