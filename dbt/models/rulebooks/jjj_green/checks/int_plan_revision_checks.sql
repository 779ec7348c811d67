-- JJJ Art. 68: a revised plan is filed by the 5th of the month before, and leaves the total unchanged.
with months as (
    select
        *,
        sum(revised - plan_before) over (partition by revision_id, subject, year(month)) = 0 as is_balanced
    from {{ ref('int_revised_months') }}
),

plans as (
    select
        revision_id,
        participant_id,
        max(filed_on) as filed_on,
        coalesce(min(case when coalesce(revised <> plan_before, true) then month end), min(month)) as month,
        {{ strict_sum('plan_before') }} as planned,
        sum(revised) as revised,
        bool_and(is_balanced) as is_balanced,
        if(count(technology) > 0, 'h', 'MWh') as unit,
        min(source_file) as source_file,
        min(source_line) as source_line
    from months
    group by revision_id, participant_id
),

revisions as (
    select
        plans.*,
        {{ yyyymmdd('plans.filed_on') }} as filed,
        {{ nth_day(plus_months('plans.month', -1), 'plan_revision_day.value') }} as due
    from plans
    {{ join_parameter('plan_revision_day', "'jjj_green'", 'plans.month') }}
)

select
    'plan_revision_date' as check_code,
    participant_id,
    revision_id as reference,
    'month' as period,
    month as period_start,
    due as limit_value,
    filed as actual_value,
    'yyyymmdd' as unit,
    filed <= due as passed,
    'JJJ Art. 68' as rule,
    source_file,
    source_line
from revisions
union all
select
    'plan_revision_total' as check_code,
    participant_id,
    revision_id as reference,
    'month' as period,
    month as period_start,
    planned as limit_value,
    revised as actual_value,
    unit,
    is_balanced as passed,
    'JJJ Art. 68' as rule,
    source_file,
    source_line
from revisions
where planned is not null
