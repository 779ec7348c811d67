-- JJJ Art. 29, 31: the energy price that a user's bill floats. A retail user's follows from its package.
select
    buyers.participant_id,
    buyers.month,
    buyers.price_yuan_per_mwh as flat_price_yuan_per_mwh
from {{ ref('int_green_buyer_settlements') }} as buyers
left join {{ ref('int_green_packages') }} as packages
    on buyers.participant_id = packages.participant_id and buyers.month = packages.month
where packages.month is null
