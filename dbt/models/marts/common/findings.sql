with failed_checks as (
    select
        compliance.*,
        coalesce(labels.label_en, compliance.check_code) as label,
        concat_ws(' ', compliance.participant_id, nullif(compliance.reference, '')) as subject
    from {{ ref('compliance') }} as compliance
    left join {{ ref('labels') }} as labels on labels.kind = 'check' and compliance.check_code = labels.code
    where not compliance.passed
)

select * from {{ ref('int_findings') }}
union all
select * from {{ ref('int_closing_findings') }}
union all
select
    'warning' as severity,
    check_code as code,
    {{ say(
        '{label} is not met by {subject}: {actual_value:trim} against a limit of {limit_value:trim} ({unit}; {rule}).'
    ) }} as message,
    source_file as file,
    source_line as line,
    participant_id,
    cast(null as string) as meter_id,
    period_start as month
from failed_checks
