-- JJJ Art. 68: revisions that are not checked, or not settled.
with months as (
    select * from {{ ref('int_revised_months') }}
)

select
    {{ finding('warning', 'revision_unchecked', say(
        'The total of revision {revision_id} is not checked: the guaranteed hours of {month:month} are not known.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from months
where plan_before is null
union all
select
    {{ finding('warning', 'revision_not_in_contracts', say(
        'Revision {revision_id} was approved with {revised} MWh of {contract_id} in {month:month}, but contracts has '
        '{held} MWh, which is what settles.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from months
where contract_id is not null and is_in_effect and held <> revised
