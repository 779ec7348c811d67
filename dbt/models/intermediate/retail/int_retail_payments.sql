-- Beijing 六(二)3: all that each retail user pays its retailer in a month, at the flat price.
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
    users.metered_mwh,
    users.energy_yuan,
    users.deviation_yuan,
    cast(case when certificates.month is null then 0 else certificates.certificates end as decimal(18, 0))
        as certificates,
    cast(case when certificates.month is null then 0 else certificates.amount_yuan end as decimal(18, 2))
        as certificate_yuan
from {{ ref('retail_settlements') }} as users
left join certificates on users.participant_id = certificates.participant_id and users.month = certificates.month
