-- Tianjin 一: each deviation charge under every combination of the rule settings.
select
    participant_id,
    month,
    'deviation' as line_type,
    deviation_bands,
    deviation_price,
    cast(null as string) as fund_sign,
    is_chosen,
    deviation_mwh as mwh,
    deviation_yuan as amount_yuan
from {{ ref('int_deviation_costs') }}
where market = 'tianjin' and coalesce(deviation_mwh <> 0, true)
