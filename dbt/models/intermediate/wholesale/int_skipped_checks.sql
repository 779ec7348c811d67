-- One warning for each compliance check of Beijing or Tianjin that lacks an optional input.
with years as (
    select * from {{ ref('int_buyer_years') }}
),

skipped as (
    select
        'bond_held and bond_use' as check_codes,
        'bonds' as input,
        count(distinct participant_id) as skipped_count,
        'retailers' as things
    from years
    where role = 'retailer' and bought_mwh > 0 and not exists (select 1 from {{ source('inputs', 'bonds') }})
    union all
    select
        'contract_cover' as check_codes,
        'previous_year_mwh in user_years' as input,
        count(distinct participant_id) as skipped_count,
        'participants' as things
    from years
    where market = 'beijing' and role in ('direct_user', 'retailer') and previous_year_mwh is null
    union all
    select
        'coal_price_floor and coal_price_ceiling' as check_codes,
        'fuel in contracts, and the benchmark of the buyer' as input,
        count(distinct contracts.contract_id) as skipped_count,
        'contracts' as things
    from {{ ref('stg_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as settled
        on contracts.buyer_id = settled.participant_id and contracts.month = settled.month
    where
        settled.market in ('beijing', 'tianjin') and contracts.kind in ('bilateral', 'auction') and contracts.mwh > 0
        and (contracts.fuel is null or (contracts.fuel = 'coal' and settled.benchmark_price is null))
    union all
    select
        'agency_voltage' as check_codes,
        'agency_purchases' as input,
        count(distinct participant_id) as skipped_count,
        'grid agents' as things
    from years
    where
        market = 'beijing' and role = 'grid_agent'
        and not exists (select 1 from {{ source('inputs', 'agency_purchases') }})
)

select
    {{ finding('warning', 'wholesale_check_skipped', say(
        'Not checked: {} ({}: {}). Supply {}.', 'check_codes', 'things', 'skipped_count', 'input'
    )) }}
from skipped
where skipped_count > 0
