-- Each participant is settled under its own market, whoever is on the other side of its contracts.
select
    contracts.*,
    sellers.role as seller_role,
    sellers.market as seller_market,
    sellers.region as seller_region,
    buyers.role as buyer_role,
    buyers.market as buyer_market,
    buyers.region as buyer_region
from {{ ref('stg_contracts') }} as contracts
inner join {{ ref('stg_participant_periods') }} as sellers
    on contracts.seller_id = sellers.participant_id and {{ in_force('sellers', 'contracts.month') }}
inner join {{ ref('stg_participant_periods') }} as buyers
    on contracts.buyer_id = buyers.participant_id and {{ in_force('buyers', 'contracts.month') }}
