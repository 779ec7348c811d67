-- A participant whose role, market or class changes is shown as it stands after its last change.
with labels as (
    select * from {{ ref('labels') }}
)

select
    participants.participant_id,
    participants.name,
    participants.role,
    roles.label_en as role_en,
    roles.label_zh as role_zh,
    participants.market,
    markets.label_en as market_en,
    markets.label_zh as market_zh,
    participants.region,
    regions.label_en as region_en,
    regions.label_zh as region_zh,
    participants.user_class,
    participants.tariff_class,
    case when participants.role = 'generator' then 1 else -1 end as income_sign,
    participants.account_number
from {{ ref('stg_participant_periods') }} as participants
left join labels as roles on roles.kind = 'role' and participants.role = roles.code
left join labels as markets on markets.kind = 'market' and participants.market = markets.code
left join labels as regions on regions.kind = 'region' and participants.region = regions.code
where participants.superseded_on = date '9999-12-01'
