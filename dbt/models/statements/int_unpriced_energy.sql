-- Energy that was metered is never free. Where its rulebook has no line for it at all, it is withheld.
-- A user's months on agency purchase are the grid's to bill.
with charged as (
    select distinct
        participant_id,
        month
    from (
        {{ from_rulebooks('lines') }}
    ) as lines
)

select
    settled.participant_id,
    settled.month,
    settled.market,
    settled.role,
    settled.metered_mwh
from {{ ref('int_participant_months') }} as settled
left join charged on settled.participant_id = charged.participant_id and settled.month = charged.month
where
    settled.role in ('generator', 'direct_user', 'retail_user') and not settled.is_on_agency
    and coalesce(settled.metered_mwh <> 0, true) and charged.month is null
