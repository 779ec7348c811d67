-- JJJ Art. 68: a revised plan is filed by the 5th of the month before, and leaves the total unchanged.
with plans as (
    select
        revision_id,
        participant_id,
        max(filed_on) as filed_on,
        coalesce(min(case when revised <> planned then month end), min(month)) as month,
        sum(planned) as planned,
        sum(revised) as revised,
        if(count(technology) > 0, 'h', 'MWh') as unit,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('stg_plan_revisions') }}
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
    revised = planned as passed,
    'JJJ Art. 68' as rule,
    source_file,
    source_line
from revisions
