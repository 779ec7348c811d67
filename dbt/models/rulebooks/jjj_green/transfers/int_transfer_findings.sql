-- JJJ Art. 28: transfers on which the giver cannot be settled, since the taker's delivery is not known.
with deliveries as (
    select * from {{ ref('int_transfer_deliveries') }}
),

unknown_deliveries as (
    select
        giver_id,
        month,
        basis,
        {{ listed('taker_id') }} as takers,
        {{ listed('contract_id') }} as contracts
    from deliveries
    where mwh is null
    group by giver_id, month, basis
),

partly_reported as (
    select
        deliveries.giver_id,
        deliveries.contract_id,
        deliveries.origin_month,
        max(deliveries.month) as last_month,
        max(contracts.mwh) - {{ strict_sum('deliveries.mwh') }} as open_mwh
    from deliveries
    inner join {{ ref('int_contracts') }} as contracts
        on deliveries.contract_id = contracts.contract_id and deliveries.origin_month = contracts.month
    where deliveries.basis = 'published'
    group by deliveries.giver_id, deliveries.contract_id, deliveries.origin_month
)

select
    {{ finding('blocker', 'transfer_delivery_missing', say(
        'What {takers} delivered in {month:month} of transfer {contracts} is not known. '
        'Supply what its own blockers ask for.'
    ), participant_id='giver_id', month='month') }}
from unknown_deliveries
where basis = 'tiers'
union all
select
    {{ finding('blocker', 'transfer_delivery_missing', say(
        'What {takers} delivered in {month:month} of transfer {contracts} is not known. '
        'Supply published_transfer_deliveries, or the statement of {giver_id} in inputs/statements/.'
    ), participant_id='giver_id', month='month') }}
from unknown_deliveries
where basis = 'published'
union all
select
    {{ finding('warning', 'transfer_partly_reported', say(
        'published_transfer_deliveries leaves {open_mwh} MWh of transfer {contract_id} of {origin_month:month} open '
        'after {last_month:month}. {giver_id} is not settled on that volume until a row reports its delivery.'
    ), participant_id='giver_id', month='last_month') }}
from partly_reported
where open_mwh > 0
