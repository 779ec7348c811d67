select
    participant_id,
    month,
    metered_mwh,
    lines_yuan,
    adjustments_yuan,
    total_yuan,
    as_billed_yuan,
    withheld_lines
from {schema}.statements
