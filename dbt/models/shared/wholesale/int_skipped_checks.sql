-- One warning for each of the wholesale markets' common checks that lacks an optional input.
with without_bonds as (
    select count(distinct participant_id) as skipped_count
    from {{ ref('int_buyer_years') }}
    where role = 'retailer' and bought_mwh > 0 and not exists (select 1 from {{ ref('stg_bonds') }})
),

without_fuel as (
    select count(distinct contracts.contract_id) as skipped_count
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as settled
        on contracts.buyer_id = settled.participant_id and contracts.month = settled.month
    {{ join_term('coal_price_article', 'settled.market', 'settled.month') }}
    where
        coal_price_article.value is not null and contracts.kind in ('bilateral', 'auction') and contracts.mwh > 0
        and (contracts.fuel is null or (contracts.fuel = 'coal' and settled.benchmark_price is null))
)

select
    {{ finding('warning', 'wholesale_check_skipped', say(
        'Not checked: bond_held and bond_use (retailers: {skipped_count}). Supply bonds.'
    )) }}
from without_bonds
where skipped_count > 0
union all
select
    {{ finding('warning', 'wholesale_check_skipped', say(
        'Not checked: coal_price_floor and coal_price_ceiling (contracts: {skipped_count}). '
        'Supply fuel in contracts, and the benchmark of the buyer.'
    )) }}
from without_fuel
where skipped_count > 0
