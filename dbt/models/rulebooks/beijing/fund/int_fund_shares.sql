-- Beijing 五(二)2(2), (3): each wholesale user's base and share, under every interpretation.
with users as (
    select * from {{ ref('int_wholesale_positions') }}
    where market = 'beijing' and not is_on_agency
),

billed as (
    select shares.*
    from {{ ref('int_billed_fund_shares') }} as shares
    inner join {{ ref('int_standing_funds') }} as standing on shares.month = standing.month
),

-- A share of a standing fund stays with whoever was billed it.
holders as (
    select
        coalesce(users.participant_id, billed.participant_id) as participant_id,
        coalesce(users.month, billed.month) as month,
        coalesce(users.contract_mwh, 0) as contract_mwh,
        if(users.month is null, 0, abs(users.deviation_mwh)) as size_mwh,
        coalesce(billed.share_yuan, 0) as billed_yuan
    from users
    full outer join billed on users.participant_id = billed.participant_id and users.month = billed.month
),

members as (
    select
        holders.participant_id,
        holders.contract_mwh,
        holders.size_mwh,
        holders.billed_yuan,
        funds.*,
        signs.fund_sign,
        signs.fund_sign = funds.chosen_sign as is_chosen_sign,
        -- The formula of 2024 is the grid less the users; its sentence, and all of 2026, the users less the grid.
        if(signs.fund_sign = 'formula', funds.fund_yuan, -funds.fund_yuan) >= 0 as is_positive
    from holders
    inner join {{ ref('int_fund_months') }} as funds on holders.month = funds.month
    cross join (values ('formula'), ('prose')) as signs (fund_sign)
    where not funds.is_sign_printed or signs.fund_sign = funds.chosen_sign
),

rated as (
    select
        *,
        case
            when size_mwh < contract_mwh then {{ divide('size_mwh', 'contract_mwh', 6) }}
            when size_mwh >= contract_mwh then substitute_rate
        end as rate
    from members
),

weighted as (
    select
        *,
        case
            when fund_yuan is null then null
            when size_mwh = 0 then 0
            when is_positive then {{ times_square('size_mwh', '1 - rate') }}
            else {{ times_square('size_mwh', 'rate') }}
        end as weighted_base
    from rated
),

with_basis as (
    select
        *,
        case
            when fund_yuan is null then null
            when not whole_market and is_chosen_sign and published_basis = 'volume' then 'volume'
            when whole_market and substitute_rate is null then 'volume'
            when whole_market and max(weighted_base) over pool = 0 then 'volume'
            when is_positive then 'small_rate'
            else 'large_rate'
        end as basis
    from weighted
    window pool as (partition by month, deviation_bands, deviation_price, fund_sign)
),

bases as (
    select
        *,
        cast(case when basis = 'volume' then size_mwh else weighted_base end as decimal(18, 6)) as share_base
    from with_basis
),

allocated as (
    {{ allocate(
        'bases', 'fund_yuan', 'share_base', per='month, deviation_bands, deviation_price, fund_sign',
        tie='participant_id', scale=2, into='allocated_yuan'
    ) }}
),

summed as (
    select
        *,
        cast(case
            when whole_market then sum(share_base) over pool
            when is_chosen_sign then published_base_sum
            else coalesce(published_other_base_sum, published_base_sum)
        end as decimal(18, 6)) as base_sum,
        sum(share_base) over pool as bases_here,
        {{ times('fund_yuan', 'share_base') }} as claim
    from allocated
    window pool as (partition by month, deviation_bands, deviation_price, fund_sign)
),

shared as (
    select
        *,
        cast(case
            when share_base = 0 then 0
            when whole_market then allocated_yuan
            when bases_here <= base_sum then {{ divide('claim', 'base_sum', 2) }}
        end as decimal(18, 2)) as todays_share_yuan
    from summed
)

select
    participant_id,
    month,
    deviation_bands,
    deviation_price,
    fund_sign,
    is_chosen as is_chosen_charge,
    is_chosen_sign,
    whole_market,
    -- Without a sum of its own, the other interpretation's figure is only what a change of the setting would give.
    whole_market or is_chosen_sign or published_other_base_sum is not null as has_own_base_sum,
    size_mwh,
    contract_mwh,
    rate,
    basis,
    share_base,
    base_sum,
    bases_here,
    fund_yuan,
    todays_share_yuan,
    cast(if(is_standing, billed_yuan, todays_share_yuan) as decimal(18, 2)) as share_yuan
from shared
