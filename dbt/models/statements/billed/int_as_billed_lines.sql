-- The same statement may be there twice, as a PDF and as a workbook. It counts once, and only if both agree.
with agreed as (
    select
        participant_id,
        month,
        line_type,
        {{ r2('min(amount_yuan)') }} as amount_yuan,
        min_by(subject, statement_file) as subject,
        min_by(source_file, statement_file) as source_file,
        min_by(source_line, statement_file) as source_line
    from {{ ref('int_billed_amounts') }}
    group by participant_id, month, line_type
    having min(amount_yuan) = max(amount_yuan)
),

rules as (
    select
        participant_id,
        month,
        line_type,
        min(rule) as rule
    from {{ ref('int_market_lines') }}
    where amount_yuan is null
    group by participant_id, month, line_type
)

select
    agreed.participant_id,
    agreed.month,
    agreed.line_type,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    agreed.amount_yuan,
    rules.rule,
    {{ say(
        'As billed under {agreed.subject}: {agreed.amount_yuan}. Only the exchange can compute it, so it is not checked.'
    ) }} as formula,
    cast(null as string) as interpretations,
    agreed.source_file,
    agreed.source_line
from agreed
inner join rules
    on
        agreed.participant_id = rules.participant_id and agreed.month = rules.month
        and agreed.line_type = rules.line_type
