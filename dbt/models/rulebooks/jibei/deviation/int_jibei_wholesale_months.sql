-- Jibei 五2(1): direct users and retailers. Exempt volume stays a deviation, at a factor of 1.
select
    participant_id,
    month,
    market,
    contract_mwh,
    metered_mwh,
    0 as exempt_mwh,
    deviation_mwh,
    case when contract_mwh > 0 then {{ divide('deviation_mwh', 'contract_mwh', 6) }} end as deviation_rate,
    cast(null as decimal(18, 3)) as auction_price_yuan_per_mwh,
    -- Without contracts, all that it used was bought as deviation.
    if(has_contracts, average_price, {{ divide('deviation_yuan', 'deviation_mwh', 3) }}) as average_price_yuan_per_mwh,
    contract_yuan,
    0 as exempt_yuan,
    deviation_yuan,
    extra_cost_yuan,
    contract_yuan + deviation_yuan as total_yuan
from {{ ref('int_jibei_settlements') }}
where role in ('direct_user', 'retailer') and (has_contracts or not is_on_agency)
