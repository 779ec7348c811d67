-- Beijing 六(二), 六(三); Tianjin 二, 三(三).
select
    users.participant_id,
    users.month,
    users.retailer_id,
    users.package,
    cast(users.contract_mwh as decimal(18, 3)) as contract_mwh,
    users.metered_mwh,
    users.green_mwh,
    users.exempt_mwh,
    users.deviation_mwh,
    users.retail_price as price_yuan_per_mwh,
    cast(users.other_yuan + users.green_yuan as decimal(18, 2)) as energy_yuan,
    case when shares.month is null then 0 else shares.deviation_yuan end as deviation_yuan
from {{ ref('int_beijing_retail') }} as users
left join {{ ref('int_retail_deviation_shares') }} as shares
    on users.participant_id = shares.participant_id and users.month = shares.month and shares.is_chosen
union all
select
    participant_id,
    month,
    retailer_id,
    package,
    cast(contract_mwh as decimal(18, 3)) as contract_mwh,
    metered_mwh,
    0 as green_mwh,
    exempt_mwh,
    deviation_mwh,
    retail_price as price_yuan_per_mwh,
    energy_yuan,
    deviation_yuan
from {{ ref('int_tianjin_retail') }}
