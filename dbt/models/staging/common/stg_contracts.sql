select
    contracts.*,
    sellers.role as seller_role,
    sellers.market as seller_market,
    sellers.region as seller_region,
    buyers.role as buyer_role,
    buyers.market as buyer_market,
    buyers.region as buyer_region
from {{ source('inputs', 'contracts') }} as contracts
inner join {{ source('inputs', 'participants') }} as sellers on contracts.seller_id = sellers.participant_id
inner join {{ source('inputs', 'participants') }} as buyers on contracts.buyer_id = buyers.participant_id
