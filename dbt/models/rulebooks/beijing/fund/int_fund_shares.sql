-- Beijing 五(二)2(2), (3): each wholesale user's base and share, under every interpretation.
with members as (
    select
        positions.participant_id,
        positions.contract_mwh,
        abs(positions.deviation_mwh) as size_mwh,
        funds.*,
        signs.fund_sign,
        signs.fund_sign = fund_sign.value as is_chosen_sign,
        -- The text's formula is the grid less the users, and its sentence the users less the grid.
        case when signs.fund_sign = 'formula' then funds.fund_yuan else -funds.fund_yuan end >= 0 as is_positive
    from {{ ref('int_wholesale_positions') }} as positions
    inner join {{ ref('int_fund_months') }} as funds on positions.month = funds.month
    cross join (values ('formula'), ('prose')) as signs (fund_sign)
    {{ join_term('fund_sign', 'positions.market', 'positions.month') }}
    where positions.market = 'beijing'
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
        {{ times('fund_yuan', 'share_base') }} as claim
    from allocated
    window pool as (partition by month, deviation_bands, deviation_price, fund_sign)
)

select
    participant_id,
    month,
    deviation_bands,
    deviation_price,
    fund_sign,
    is_chosen as is_chosen_charge,
    is_chosen_sign,
    -- Without a sum of its own, the other interpretation's figure is only what a change of the setting would give.
    whole_market or is_chosen_sign or published_other_base_sum is not null as has_own_base_sum,
    size_mwh,
    contract_mwh,
    rate,
    basis,
    share_base,
    base_sum,
    fund_yuan,
    cast(case
        when share_base = 0 then 0
        when whole_market then allocated_yuan
        when share_base <= base_sum then {{ divide('claim', 'base_sum', 2) }}
    end as decimal(18, 2)) as share_yuan
from summed
