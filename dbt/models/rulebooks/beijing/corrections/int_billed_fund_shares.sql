-- Beijing 2026 五(二)2(3): what each participant has been billed of a closed month's fund.
with entries as (
    select
        participant_id,
        month,
        amount_yuan,
        rule,
        formula,
        readings as interpretations,
        source_file,
        source_line,
        false as is_adjustment
    from {{ ref('stg_frozen_lines') }}
    where line_type = 'deviation_fund'
    union all
    select
        participant_id,
        month,
        amount_yuan,
        rule,
        null as formula,
        null as interpretations,
        null as source_file,
        null as source_line,
        true as is_adjustment
    from {{ ref('stg_frozen_adjustments') }}
    where line_type = 'deviation_fund'
)

select
    entries.participant_id,
    entries.month,
    cast(coalesce(sum(entries.amount_yuan), 0) as decimal(18, 2)) as share_yuan,
    bool_or(entries.is_adjustment) as is_adjusted,
    count(entries.amount_yuan) = 0 as is_withheld,
    bool_or(entries.rule = fund_article.value) as is_of_edition,
    max(entries.formula) as formula,
    max(entries.interpretations) as interpretations,
    max(entries.source_file) as source_file,
    max(entries.source_line) as source_line
from entries
{{ join_term('fund_article', "'beijing'", 'entries.month') }}
group by entries.participant_id, entries.month
