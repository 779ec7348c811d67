-- JJJ Art. 28, 60, 61; Beijing green 六: the volumes that a generator is entitled to deliver, each at its price.
-- All but the green ones stand in one queue for the year; queue_end_mwh is where a lot ends in it.
-- A lot joins the queue in its due_month: its own month or, if it is carried in, the one in which the books open.
with generators as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role = 'generator'
),

contracts as (
    select
        *,
        case when kind = 'transfer' then buyer_id else seller_id end as generator_id,
        case
            when kind in ('green', 'olympic') then kind
            when kind = 'heating_listing' then 'heating'
            else 'bilateral'
        end as tier
    from {{ ref('int_contracts') }}
    where mwh > 0
),

given as (
    select
        original_contract_id as contract_id,
        month,
        sum(mwh) as mwh
    from contracts
    where kind = 'transfer' and seller_role = 'generator' and seller_market = 'jjj_green'
    group by original_contract_id, month
),

technologies as (
    select
        *,
        case
            when basis = 'own_energy' then {{ say('{on_grid_mwh}') }}
            when own_use_rate is not null
                then {{ say('{hours} h × {capacity_mw:trim} MW × (1 − {own_use_rate:trim})') }}
            else {{ say(
                '{hours} h × {capacity_mw:trim} MW × {grid_year_on_grid_mwh:trim} ÷ {grid_year_generation_mwh:trim}'
            ) }}
        end as volume_formula
    from {{ ref('int_guaranteed_energy') }}
),

guarantees as (
    select
        participant_id,
        month,
        {{ strict_sum('on_grid_mwh') }} as mwh,
        {{ listed('volume_formula', ' + ') }} as volume_formula
    from technologies
    group by participant_id, month
),

lots as (
    select
        generators.participant_id,
        generators.month as origin_month,
        generators.month as due_month,
        'guaranteed' as tier,
        cast(null as string) as contract_id,
        cast(null as timestamp) as signed_at,
        guarantees.mwh as nominal_mwh,
        guarantees.mwh,
        generators.benchmark_price as price,
        guarantees.volume_formula,
        cast(null as string) as source_file,
        cast(null as integer) as source_line
    from generators
    inner join guarantees
        on generators.participant_id = guarantees.participant_id and generators.month = guarantees.month
    where coalesce(guarantees.mwh > 0, true)
    union all
    select
        generators.participant_id,
        generators.month as origin_month,
        generators.month as due_month,
        contracts.tier,
        contracts.contract_id,
        contracts.signed_at,
        contracts.mwh as nominal_mwh,
        case contracts.tier
            when 'green' then sides.seller_side_mwh
            when 'heating' then cuts.settled_mwh
            else contracts.mwh - coalesce(given.mwh, 0)
        end as mwh,
        contracts.price,
        case
            when contracts.tier = 'heating' then cuts.volume_formula
            when given.mwh is not null then {{ say('{contracts.mwh} − {given.mwh}') }}
        end as volume_formula,
        contracts.source_file,
        contracts.source_line
    from contracts
    inner join generators on contracts.generator_id = generators.participant_id and contracts.month = generators.month
    left join given on contracts.contract_id = given.contract_id and contracts.month = given.month
    left join {{ ref('int_green_seller_sides') }} as sides
        on contracts.contract_id = sides.contract_id and contracts.month = sides.month
    left join {{ ref('int_heating_cuts') }} as cuts
        on contracts.contract_id = cuts.contract_id and contracts.month = cuts.month
    union all
    select
        participant_id,
        origin_month,
        month as due_month,
        tier,
        contract_id,
        signed_at,
        open_mwh as nominal_mwh,
        open_mwh as mwh,
        price,
        null as volume_formula,
        source_file,
        source_line
    from {{ ref('int_opening_lots') }}
    where open_mwh > 0
),

ranked as (
    select
        *,
        year(origin_month) as year,
        case tier when 'green' then 0 when 'guaranteed' then 1 when 'bilateral' then 3 else 2 end as tier_rank,
        case when tier = 'green' then 0 else mwh end as queued_mwh
    from lots
),

numbered as (
    select
        *,
        row_number() over (
            partition by participant_id, year
            order by origin_month, tier_rank, signed_at nulls first, contract_id nulls first
        ) as lot_number
    from ranked
),

queued as (
    select
        *,
        {{ r3('mwh') }} as entitled_mwh,
        -- Behind a lot whose volume is withheld, no place in the queue is known.
        case when count(queued_mwh) over queue = lot_number then sum(queued_mwh) over queue end as queue_end_mwh
    from numbered
    window queue as (partition by participant_id, year order by lot_number rows unbounded preceding)
)

select
    participant_id,
    year,
    lot_number,
    origin_month,
    due_month,
    tier,
    tier_rank,
    contract_id,
    {{ r3('nominal_mwh') }} as nominal_mwh,
    entitled_mwh as mwh,
    {{ r3('price') }} as price,
    {{ r3('queue_end_mwh') }} as queue_end_mwh,
    case
        when volume_formula is null then {{ say('{entitled_mwh}') }}
        else {{ say('[{volume_formula} = {entitled_mwh}]') }}
    end as volume_formula,
    source_file,
    source_line
from queued
