-- Beijing 六(一), Tianjin 二(一): metered energy is never free, so without a package its charge is withheld.
select
    participant_id,
    month,
    'retail_energy' as line_type,
    '' as reference,
    metered_mwh as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    cast(null as decimal(18, 2)) as amount_yuan,
    article as rule,
    {{ say('{metered_mwh} MWh × ? = ?') }} as formula,
    cast(null as string) as interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from {{ ref('int_unbound_retail_users') }}
