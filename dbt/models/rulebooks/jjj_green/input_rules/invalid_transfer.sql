-- JJJ Art. 27, 28, 42: what this market asks of a transfer beyond what all markets do.
with judged as (
    select
        transfers.*,
        case
            when transfers.seller_role <> 'generator' and transfers.buyer_role <> 'generator'
                then if(
                    transfers.buyer_market = 'jjj_green',
                    'users and retailers of the green power market may not transfer contracts (JJJ Art. 27)', null
                )
            when transfers.seller_role <> transfers.buyer_role then null
            when transfers.original_contract_id is null then 'it needs an original_contract_id (JJJ Art. 28)'
            when originals.kind <> 'bilateral' and originals.seller_id = transfers.seller_id
                then format(
                    'its original, {}, is of kind {}; only a bilateral contract can be transferred (JJJ Art. 42)',
                    originals.contract_id, originals.kind
                )
        end as fault
    from contract_parties as transfers
    left join contracts as originals
        on transfers.original_contract_id = originals.contract_id and transfers.month = originals.month
    where transfers.kind = 'transfer' and transfers.seller_market = 'jjj_green'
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
