-- Mechanism 三(八)3: under an annual cap a month rests on the earlier ones of its year.
-- The step is the first, so that the doubt goes on to the buyers whose green value is net of this energy.
with capped as (
    select * from {{ ref('int_mechanism_settlements') }}
    where annual_mwh is not null
)

select
    'price' as step,
    earlier.participant_id as from_id,
    earlier.month as from_month,
    later.participant_id as to_id,
    later.month as to_month
from capped as earlier
inner join capped as later
    on earlier.participant_id = later.participant_id and earlier.year = later.year and earlier.month < later.month
where coalesce(later.claim_mwh <> 0, true)
