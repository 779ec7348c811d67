-- JJJ Art. 28: transfers on which the giver cannot be settled, since the taker's delivery is not known.
with unknown_deliveries as (
    select * from {{ ref('int_transfer_deliveries') }}
    where mwh is null
)

select
    {{ finding('blocker', 'transfer_delivery_missing', say(
        'What {taker_id} delivered of transfer {contract_id} of {origin_month:month} is not known. '
        'Supply what its own blockers ask for.'
    ), participant_id='giver_id', month='month') }}
from unknown_deliveries
where basis = 'tiers'
union all
select
    {{ finding('blocker', 'transfer_delivery_missing', say(
        'What {taker_id} delivered of transfer {contract_id} of {origin_month:month} is not known. '
        'Supply published_transfer_deliveries.'
    ), participant_id='giver_id', month='month') }}
from unknown_deliveries
where basis = 'published'
