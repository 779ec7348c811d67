{% set coded = ['role', 'market', 'region'] %}

select
    participants.participant_id,
    participants.name,
    {% for column in coded %}
        participants.{{ column }},
        {{ column }}_labels.label_en as {{ column }}_en,
        {{ column }}_labels.label_zh as {{ column }}_zh,
    {% endfor %}
    participants.user_class,
    participants.tariff_class,
    case when participants.role = 'generator' then 1 else -1 end as income_sign
from {{ source('inputs', 'participants') }} as participants
{% for column in coded %}
    left join {{ ref('labels') }} as {{ column }}_labels
        on {{ column }}_labels.kind = '{{ column }}' and participants.{{ column }} = {{ column }}_labels.code
{% endfor %}
