-- JJJ Art. 68: each month of a revision, against the plan that this workspace holds, whatever the filer states.
with revisions as (
    select
        *,
        coalesce(contract_id, technology) as subject,
        row_number() over (
            partition by participant_id, contract_id, technology, month order by filed_on, revision_id
        ) as filing_number
    from {{ ref('stg_plan_revisions') }}
),

approved_before as (
    select
        revisions.revision_id,
        revisions.month,
        max_by(earlier.revised, earlier.filing_number) as revised
    from revisions
    inner join revisions as earlier
        on
            revisions.participant_id = earlier.participant_id and revisions.subject = earlier.subject
            and revisions.month = earlier.month and revisions.filing_number > earlier.filing_number
    where earlier.approved_on is not null
    group by revisions.revision_id, revisions.month
),

held as (
    select
        revisions.*,
        approved_before.revised as revised_before,
        case
            when revisions.contract_id is not null then coalesce(contracts.mwh, 0)
            when plans.month is null then 0
            else plans.hours
        end as held,
        revisions.filing_number = max(case when revisions.approved_on is not null then revisions.filing_number end)
            over (partition by revisions.participant_id, revisions.subject, revisions.month) as is_in_effect
    from revisions
    left join approved_before
        on revisions.revision_id = approved_before.revision_id and revisions.month = approved_before.month
    left join {{ ref('int_contracts') }} as contracts
        on revisions.contract_id = contracts.contract_id and revisions.month = contracts.month
    left join {{ ref('int_guarantee_plans') }} as plans
        on
            revisions.participant_id = plans.participant_id and revisions.month = plans.month
            and revisions.technology = plans.technology
)

select
    *,
    case
        when revised_before is not null then revised_before
        -- Once contracts has the revised volumes, the filer's figure is the only record of the earlier ones.
        when contract_id is not null and bool_and(held = revised) over (partition by revision_id, subject) then planned
        else held
    end as plan_before
from held
