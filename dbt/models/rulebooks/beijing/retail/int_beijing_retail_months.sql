-- Beijing 六(二), 六(三); Beijing 2026 六(三): all that each retail user pays its retailer in a month, at the flat price.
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
    charges.retail_price as price_yuan_per_mwh,
    charges.energy_yuan,
    if(shares.month is null, charges.beyond_tolerance_yuan, shares.deviation_yuan) as deviation_yuan,
    case
        when certificates.month is not null then certificates.certificates
        when users.is_retailer_settled or users.green_mwh = 0 then 0
    end as certificates,
    case
        when certificates.month is not null then certificates.amount_yuan
        when users.is_retailer_settled or users.green_mwh = 0 then 0
    end as certificate_yuan,
    if(margins.month is null, 0, margins.refund_yuan) as other_yuan,
    -- Green volume, a part of the deviation cost and a shared margin depend on what the retailer's other users took.
    case
        when users.is_by_service or users.margin_share > 0 or coalesce(users.wanted_green_mwh > 0, true) then 'volume'
        when users.package = 'fixed_price' then 'nothing'
        else 'price'
    end as rests_on
from {{ ref('int_beijing_packages') }} as users
inner join {{ ref('int_package_charges') }} as charges
    on users.participant_id = charges.participant_id and users.month = charges.month
left join {{ ref('int_retail_deviation_shares') }} as shares
    on users.participant_id = shares.participant_id and users.month = shares.month and shares.is_chosen
left join {{ ref('int_shared_margins') }} as margins
    on users.participant_id = margins.participant_id and users.month = margins.month and margins.is_chosen
left join certificates on users.participant_id = certificates.participant_id and users.month = certificates.month
