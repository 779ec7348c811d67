select
    market,
    valid_from,
    edition,
    text,
    source_file,
    source_line
from {{ ref('stg_rule_editions') }}
