-- Whether a workspace can be the whole of a market, whatever its settings say. It is not without a generator or a
-- buyer, nor where it deals with an external party of the market's own region, or has a user of an external retailer.
-- Nor where its energy is far out of balance, or most of its trade is with parties that may well be members.
with settled as (
    select * from {{ ref('int_participant_months') }}
),

trades as (
    select
        legs.participant_id,
        legs.month,
        legs.market,
        legs.role,
        legs.mwh,
        others.market = legs.market as is_internal,
        others.market = 'external' and others.region = legs.market as is_with_absent_member,
        others.market = 'external' and others.region is null and coalesce(contracts.zone, 'inside') = 'inside'
            as is_with_possible_member
    from {{ ref('int_contract_legs') }} as legs
    inner join {{ ref('stg_contracts') }} as contracts
        on legs.contract_id = contracts.contract_id and legs.month = contracts.month
    inner join {{ ref('stg_participant_periods') }} as others
        on legs.counterparty_id = others.participant_id and {{ in_force('others', 'legs.month') }}
    where legs.mwh <> 0
),

traded as (
    select
        market,
        month,
        bool_or(is_with_absent_member) as has_absent_member,
        -- Both sides of an internal contract are here, and it counts once.
        sum(abs(mwh) * if(is_internal, 0.5, 1)) as mwh,
        sum(if(is_with_possible_member, abs(mwh), 0)) as possible_members_mwh,
        sum(if(is_internal or role = 'generator', 0, mwh)) as bought_in_mwh,
        sum(if(is_internal or role <> 'generator', 0, mwh)) as sold_out_mwh
    from trades
    group by market, month
),

-- Agency purchase without a meter is taken to use what it bought.
bought as (
    select
        participant_id,
        month,
        sum(mwh) as mwh
    from trades
    where role = 'grid_agent'
    group by participant_id, month
),

served_from_outside as (
    select
        bound.participant_id,
        bound.month
    from {{ ref('stg_retail_contracts') }} as bound
    inner join {{ ref('stg_participant_periods') }} as retailers
        on bound.retailer_id = retailers.participant_id and {{ in_force('retailers', 'bound.month') }}
    where retailers.market = 'external'
),

members as (
    select
        settled.market,
        settled.month,
        settled.role,
        served_from_outside.month is not null as has_external_retailer,
        if(settled.role = 'generator', settled.metered_mwh, 0) as generated_mwh,
        case
            when settled.role in ('generator', 'retailer') or settled.is_on_agency then 0
            when settled.role = 'grid_agent' and not settled.has_meter then coalesce(bought.mwh, 0)
            else settled.metered_mwh
        end as used_mwh
    from settled
    left join bought on settled.participant_id = bought.participant_id and settled.month = bought.month
    left join served_from_outside
        on settled.participant_id = served_from_outside.participant_id and settled.month = served_from_outside.month
),

metered as (
    select
        market,
        month,
        bool_or(role = 'generator') and bool_or(role in ('direct_user', 'retailer', 'grid_agent')) as has_both_sides,
        bool_or(has_external_retailer) as has_external_retailer,
        {{ r3(strict_sum('generated_mwh')) }} as generated_mwh,
        {{ r3(strict_sum('used_mwh')) }} as used_mwh
    from members
    group by market, month
),

balanced as (
    select
        metered.*,
        traded.has_absent_member,
        traded.possible_members_mwh,
        {{ r3('traded.mwh') }} as traded_mwh,
        {{ r3('metered.generated_mwh + coalesce(traded.bought_in_mwh, 0)') }} as supply_mwh,
        {{ r3('metered.used_mwh + coalesce(traded.sold_out_mwh, 0)') }} as demand_mwh,
        whole_market_limit.value as limit_share
    from metered
    left join traded on metered.market = traded.market and metered.month = traded.month
    {{ join_parameter('whole_market_limit', 'metered.market', 'metered.month') }}
),

judged as (
    select
        *,
        case
            when not has_both_sides then {{ say('it lacks either generators or buyers') }}
            when has_absent_member or has_external_retailer then {{ say('one of its members is external') }}
            when possible_members_mwh > {{ times('traded_mwh', 'limit_share') }}
                then {{ say(
                    '{possible_members_mwh:trim} of {traded_mwh:trim} MWh are traded with external parties that have '
                    'no region'
                ) }}
            when
                abs(supply_mwh - demand_mwh) > {{ times('abs(supply_mwh) + abs(demand_mwh)', 'limit_share') }}
                then {{ say(
                    '{supply_mwh:trim} MWh are generated or bought in, and {demand_mwh:trim} used or sold out'
                ) }}
        end as sign_of_part
    from balanced
)

select
    market,
    month,
    used_mwh,
    limit_share,
    sign_of_part,
    sign_of_part is null as can_be_whole
from judged
