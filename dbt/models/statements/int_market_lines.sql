-- JJJ Art. 57, 58: what the rulebooks charge and credit, each from the model of its own rule.
{{ from_rulebooks('lines') }}
union all
{{ from_rulebooks('bill_lines') }}
union all
select
    participant_id,
    month,
    'unpriced_energy' as line_type,
    '' as reference,
    {{ r3('metered_mwh') }} as mwh,
    null as price_yuan_per_mwh,
    null as amount_yuan,
    'JJJ Art. 55' as rule,
    {{ say('{metered_mwh} MWh × ? = ?') }} as formula,
    null as interpretations,
    null as source_file,
    null as source_line
from {{ ref('int_unpriced_energy') }}
