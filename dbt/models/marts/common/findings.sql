with failed_checks as (
    select
        compliance.*,
        labels.label_en
    from {{ ref('compliance') }} as compliance
    left join {{ ref('labels') }} as labels on labels.kind = 'check' and compliance.check_code = labels.code
    where not compliance.passed
)

{{ union_of(['int_findings', 'int_closing_findings']) }}
union all
select
    'warning' as severity,
    check_code as code,
    {{ say(
        '{} is not met by {}: {} against a limit of {} ({}; {}).',
        'coalesce(label_en, check_code)', "concat_ws(' ', participant_id, nullif(reference, ''))",
        trimmed('actual_value'), trimmed('limit_value'), 'unit', 'rule'
    ) }} as message,
    source_file as file,
    source_line as line,
    participant_id,
    cast(null as string) as meter_id,
    period_start as month
from failed_checks
