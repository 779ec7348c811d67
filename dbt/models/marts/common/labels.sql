select
    kind,
    code,
    label_en,
    label_zh,
    detail_en,
    detail_zh
from {{ ref('int_labels') }}
