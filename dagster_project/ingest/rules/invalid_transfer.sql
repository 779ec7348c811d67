-- JJJ Art. 27, 28, 42. An external giver's original contract is not this workspace's to hold.
with transfers as (
    select
        contracts.*,
        givers.role = 'generator' as from_generator,
        takers.role = 'generator' as to_generator,
        givers.market as giver_market,
        takers.market as taker_market,
        sum(contracts.mwh) over (
            partition by contracts.seller_id, contracts.original_contract_id, contracts.month
        ) as given_mwh
    from contracts
    inner join participants as givers on contracts.seller_id = givers.participant_id
    inner join participants as takers on contracts.buyer_id = takers.participant_id
    where contracts.kind = 'transfer'
),

judged as (
    select
        transfers.*,
        case
            when from_generator <> to_generator
                then 'a generator transfers volume only to or from another generator (JJJ Art. 27)'
            when not from_generator and giver_market = 'jjj_green' and taker_market = 'jjj_green'
                then 'users and retailers of the green power market may not transfer contracts (JJJ Art. 27)'
            when not from_generator or giver_market = 'external' then null
            when transfers.original_contract_id is null
                then case when giver_market = 'jjj_green' then 'it needs an original_contract_id (JJJ Art. 28)' end
            when originals.contract_id is null
                then format('its original, {}, has no row for that month (JJJ Art. 42)', transfers.original_contract_id)
            when originals.seller_id <> transfers.seller_id
                then format(
                    'its original, {}, was sold by {}, not by {} (JJJ Art. 28)',
                    originals.contract_id, originals.seller_id, transfers.seller_id
                )
            when giver_market = 'jjj_green' and originals.kind <> 'bilateral'
                then format(
                    'its original, {}, is of kind {}; only a bilateral contract can be transferred (JJJ Art. 42)',
                    originals.contract_id, originals.kind
                )
            when given_mwh > originals.mwh
                then format(
                    '{} MWh in all are transferred out of {}, which has {} MWh that month (JJJ Art. 42)',
                    given_mwh::varchar, originals.contract_id, originals.mwh::varchar
                )
        end as fault
    from transfers
    left join contracts as originals
        on transfers.original_contract_id = originals.contract_id and transfers.month = originals.month
)

select
    'error' as severity,
    'invalid_transfer' as code,
    format('Transfer {} of {} is invalid: {}.', contract_id, strftime(month, '%Y-%m'), fault) as message,
    source_file as file,
    source_line as line,
    seller_id as participant_id,
    month
from judged
where fault is not null
