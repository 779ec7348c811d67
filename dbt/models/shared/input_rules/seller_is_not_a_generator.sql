-- JJJ Art. 25, 26, and the other markets alike. An external seller is not settled here, whatever it is.
select
    'error' as severity,
    'seller_is_not_a_generator' as code,
    format(
        'Contract {} is of kind {}, but its seller {} is a {}. Only a generator sells other than by transfer '
        || '(JJJ Art. 25, 26). Check that seller_id and buyer_id are not swapped.',
        contracts.contract_id, contracts.kind, contracts.seller_id, contracts.seller_role
    ) as message,
    contracts.source_file as file,
    contracts.source_line as line,
    contracts.seller_id as participant_id,
    contracts.month
from contract_parties as contracts
where contracts.kind <> 'transfer' and contracts.seller_role <> 'generator' and contracts.seller_market <> 'external'
