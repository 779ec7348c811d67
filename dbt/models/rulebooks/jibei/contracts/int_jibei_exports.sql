-- Jibei 五2(2): a sale to another province is settled as delivered. Where the exchange's figure is not given, that is
-- the contract's volume, or its part of the output that the stated deliveries leave.
with sales as (
    select
        contracts.contract_id,
        contracts.month,
        contracts.seller_id as participant_id,
        contracts.mwh as sold_mwh,
        contracts.delivered_mwh as stated_mwh,
        if(contracts.delivered_mwh is null, contracts.mwh, 0) as unstated_mwh,
        settled.metered_mwh
    from {{ ref('int_contracts') }} as contracts
    left join {{ ref('int_participant_months') }} as settled
        on contracts.seller_id = settled.participant_id and contracts.month = settled.month
    where
        contracts.seller_market = 'jibei' and contracts.kind <> 'transfer'
        and (contracts.zone = 'outside' or contracts.buyer_region <> 'jibei')
),

with_totals as (
    select
        *,
        metered_mwh - coalesce(sum(stated_mwh) over seller_month, 0) as left_mwh,
        sum(unstated_mwh) over seller_month as all_unstated_mwh
    from sales
    window seller_month as (partition by participant_id, month)
),

allocated as (
    {{ allocate('with_totals', 'left_mwh', 'unstated_mwh', 'participant_id, month', 'contract_id', 3, 'share_mwh') }}
)

select
    contract_id,
    month,
    participant_id,
    sold_mwh,
    stated_mwh is not null as is_stated,
    left_mwh < 0 as exceeds_output,
    cast(case
        when left_mwh < 0 then null
        when stated_mwh is not null then stated_mwh
        when left_mwh >= all_unstated_mwh or sold_mwh = 0 then sold_mwh
        else share_mwh
    end as decimal(18, 3)) as delivered_mwh
from allocated
