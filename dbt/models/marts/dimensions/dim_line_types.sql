select
    code as line_type,
    label_en,
    label_zh,
    detail_en as formula_en,
    detail_zh as formula_zh
from {{ ref('labels') }}
where kind = 'line_type'
