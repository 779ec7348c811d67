-- JJJ Art. 61: what this market's generators together would be paid for each contract if they delivered it in full.
with contracts as (
    select
        contracts.*,
        if(contracts.kind = 'heating_listing', cuts.settled_mwh, contracts.mwh) as owed_mwh,
        -- A transfer adds to the market's sales only where it crosses the market's edge.
        case
            when contracts.kind <> 'transfer' then 1
            when contracts.seller_market = contracts.buyer_market then 0
            when contracts.buyer_market = 'jjj_green' then 1
            else -1
        end as direction
    from {{ ref('int_contracts') }} as contracts
    left join {{ ref('int_heating_cuts') }} as cuts
        on contracts.contract_id = cuts.contract_id and contracts.month = cuts.month
    where contracts.kind <> 'green' and contracts.seller_role = 'generator'
)

select
    contract_id,
    month,
    kind <> 'transfer' and buyer_market = 'jjj_green' and buyer_role <> 'generator' as is_within_market,
    direction * {{ priced('owed_mwh', 'price') }} as amount_yuan
from contracts
where seller_market = 'jjj_green' or (kind = 'transfer' and buyer_market = 'jjj_green')
