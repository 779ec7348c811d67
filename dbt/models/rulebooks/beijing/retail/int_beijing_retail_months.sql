-- Beijing 六(二), 六(三): all that each retail user pays its retailer in a month, at the flat price.
with certificates as (
    select
        participant_id,
        month,
        {{ strict_sum('certificates') }} as certificates,
        {{ strict_sum('amount_yuan') }} as amount_yuan
    from {{ ref('int_user_certificates') }}
    group by participant_id, month
)

select
    users.participant_id,
    users.month,
    users.retailer_id,
    users.package,
    users.contract_mwh,
    users.metered_mwh,
    users.green_mwh,
    users.exempt_mwh,
    users.deviation_mwh,
    users.retail_price as price_yuan_per_mwh,
    users.other_yuan + users.green_yuan as energy_yuan,
    case when shares.month is null then 0 else shares.deviation_yuan end as deviation_yuan,
    case when certificates.month is null then 0 else certificates.certificates end as certificates,
    case when certificates.month is null then 0 else certificates.amount_yuan end as certificate_yuan,
    0 as other_yuan,
    -- Its green volume and its part of the deviation cost depend on what the retailer's other users took.
    'volume' as rests_on
from {{ ref('int_beijing_retail') }} as users
left join {{ ref('int_retail_deviation_shares') }} as shares
    on users.participant_id = shares.participant_id and users.month = shares.month and shares.is_chosen
left join certificates on users.participant_id = certificates.participant_id and users.month = certificates.month
