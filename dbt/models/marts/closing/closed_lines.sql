-- JJJ Art. 57. They come from the workspace's closed/ folder, so no rebuild can change them.
select
    participant_id,
    month,
    line_type,
    reference,
    mwh,
    price_yuan_per_mwh,
    amount_yuan,
    rule,
    status,
    formula,
    readings,
    source_file,
    source_line
from {{ ref('stg_frozen_lines') }}
