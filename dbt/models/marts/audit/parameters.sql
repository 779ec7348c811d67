select
    market,
    name,
    valid_from,
    valid_to,
    value,
    article,
    source_file,
    source_line
from {{ ref('stg_rule_parameters') }}
