select
    'error' as severity,
    'same_party' as code,
    concat('Contract ', contract_id, ' has ', seller_id, ' as both seller and buyer.') as message,
    source_file as file,
    source_line as line,
    seller_id as participant_id,
    month
from contracts
where seller_id = buyer_id
union all
select
    'error',
    'periods_do_not_sum',
    concat('The period volumes of contract ', contract_id, ' sum to ', period_mwh, ' MWh, not to its ', mwh, ' MWh.'),
    source_file,
    source_line,
    buyer_id,
    month
from (select *, list_sum([sharp_mwh, peak_mwh, flat_mwh, valley_mwh, deep_valley_mwh]) as period_mwh from contracts)
where period_mwh <> mwh
