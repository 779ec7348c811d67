-- Tianjin 一(二); Beijing 2026 五(一), annex Art. 21: the parties whose deviation has no bands, against their contracts.
-- An edition with a renewables_article prices generators with installed capacity in its own rulebook.
with with_capacity as (
    select distinct participant_id from {{ ref('stg_installed_capacity') }}
),

held as (
    select
        settled.participant_id,
        settled.month,
        settled.market,
        settled.role,
        settled.has_meter,
        terms.renewables_article is not null and with_capacity.participant_id is not null as is_priced_apart,
        case
            when settled.role = 'grid_agent' then terms.agency_deviation_article
            when with_capacity.participant_id is null then terms.generator_article
            else coalesce(terms.renewables_article, terms.generator_article)
        end as article,
        case when settled.role = 'generator' then terms.generator_interpretation end as interpretation,
        coalesce(contracts.contract_mwh, 0) as contract_mwh,
        coalesce(contracts.contract_yuan, 0) as contract_yuan,
        contracts.own_average_price,
        cast(case when settled.has_meter then settled.metered_mwh end as decimal(18, 3)) as metered_mwh,
        auctions.auction_price as auction_price_yuan_per_mwh
    from {{ ref('int_participant_months') }} as settled
    inner join {{ ref('int_wholesale_terms') }} as terms
        on settled.market = terms.market and {{ in_force('terms', 'settled.month') }}
    left join with_capacity on settled.participant_id = with_capacity.participant_id
    left join {{ ref('int_contract_totals') }} as contracts
        on settled.participant_id = contracts.participant_id and settled.month = contracts.month
    left join {{ ref('int_auction_prices') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    where settled.role = 'generator' or (settled.role = 'grid_agent' and terms.agency_deviation_article is not null)
)

select
    *,
    cast(metered_mwh - contract_mwh as decimal(18, 3)) as deviation_mwh
from held
