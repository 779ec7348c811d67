-- JJJ Art. 27, 28, 42. An external giver's original contract is not this workspace's to hold.
with transfers as (
    select
        contracts.*,
        seller_role = 'generator' as from_generator,
        buyer_role = 'generator' as to_generator,
        sum(contracts.mwh) over (
            partition by contracts.seller_id, contracts.original_contract_id, contracts.month
        ) as given_mwh
    from contract_parties as contracts
    where contracts.kind = 'transfer'
),

judged as (
    select
        transfers.*,
        case
            when from_generator <> to_generator
                then 'a generator transfers volume only to or from another generator (JJJ Art. 27)'
            when not from_generator or seller_market = 'external' then null
            when transfers.original_contract_id is null then null
            when originals.contract_id is null
                then format('its original, {}, has no row for that month (JJJ Art. 42)', transfers.original_contract_id)
            when originals.seller_id <> transfers.seller_id
                then format(
                    'its original, {}, was sold by {}, not by {} (JJJ Art. 28)',
                    originals.contract_id, originals.seller_id, transfers.seller_id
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
