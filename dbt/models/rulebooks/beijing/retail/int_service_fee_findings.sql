-- Beijing 六(二): an empty term is 0, so a share of a spread that has turned negative has nothing to stop it.
select
    {{ finding('warning', 'negative_service_fee', say(
        'The service fee of {participant_id} in {month:month} comes to {service_price} yuan/MWh: its retailer buys at '
        '{base_price}, above the benchmark of {benchmark_price}, and fee_floor is empty. If the contract has a lowest '
        'fee, or an agreed price, enter it.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from {{ ref('int_beijing_retail') }}
where service_price < 0 and fee_floor is null and service_fee >= 0
