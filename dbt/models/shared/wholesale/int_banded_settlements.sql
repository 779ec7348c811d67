-- Beijing 五(一), 五(三); Tianjin 一(一), 一(三), 三(一).
select
    positions.participant_id,
    positions.month,
    positions.market,
    positions.contract_mwh,
    positions.metered_mwh,
    positions.exempt_mwh,
    positions.deviation_mwh,
    case
        when positions.contract_mwh > 0 then {{ divide('positions.deviation_mwh', 'positions.contract_mwh', 6) }}
    end as deviation_rate,
    positions.auction_price as auction_price_yuan_per_mwh,
    positions.average_price as average_price_yuan_per_mwh,
    positions.contract_yuan,
    positions.exempt_yuan,
    costs.deviation_yuan,
    costs.extra_cost_yuan,
    cast(positions.contract_yuan + positions.exempt_yuan + costs.deviation_yuan as decimal(18, 2)) as total_yuan
from {{ ref('int_wholesale_positions') }} as positions
inner join {{ ref('int_deviation_costs') }} as costs
    on positions.participant_id = costs.participant_id and positions.month = costs.month and costs.is_chosen
