-- JJJ Art. 66, 67: what each generator puts into the pool, and the volumes that weigh its refund (interpretations).
with tiers as (
    select
        participant_id,
        year(month) as year,
        if(tier = 'heating', mwh, 0) as heating_mwh,
        if(tier = 'bilateral', mwh, 0) as bilateral_mwh,
        if(tier = 'excess', mwh, 0) as excess_mwh
    from {{ ref('int_green_tiers') }}
    union all
    select
        participant_id,
        year,
        earlier_heating_mwh as heating_mwh,
        earlier_bilateral_mwh as bilateral_mwh,
        earlier_excess_mwh as excess_mwh
    from {{ ref('int_green_generator_years') }}
),

delivered as (
    select
        participant_id,
        year,
        {{ strict_sum('heating_mwh') }} as heating_mwh,
        {{ strict_sum('bilateral_mwh') }} as bilateral_mwh,
        {{ strict_sum('excess_mwh') }} as excess_mwh
    from tiers
    group by participant_id, year
),

-- A lot that may yet be delivered in a withheld month withholds its tier's volume too.
unsure as (
    select
        participant_id,
        year,
        count(case when tier = 'heating' then 1 end) as heating_lots,
        count(case when tier = 'bilateral' then 1 end) as bilateral_lots
    from {{ ref('int_green_lot_balances') }}
    where lapsed_mwh is null
    group by participant_id, year
),

volumes as (
    select
        years.participant_id,
        years.year,
        years.region,
        years.december,
        years.december_benchmark_price,
        years.december_benchmark_price - years.excess_price as margin,
        case when coalesce(unsure.heating_lots, 0) = 0 then delivered.heating_mwh end as heating_mwh,
        case when coalesce(unsure.bilateral_lots, 0) = 0 then delivered.bilateral_mwh end as bilateral_mwh,
        delivered.excess_mwh
    from {{ ref('int_green_generator_years') }} as years
    inner join delivered on years.participant_id = delivered.participant_id and years.year = delivered.year
    left join unsure on years.participant_id = unsure.participant_id and years.year = unsure.year
    where years.is_cleared
)

select
    volumes.participant_id,
    volumes.year,
    volumes.region,
    volumes.december,
    volumes.december_benchmark_price,
    {{ r3('volumes.heating_mwh') }} as heating_mwh,
    {{ r3('volumes.bilateral_mwh') }} as bilateral_mwh,
    {{ r3('volumes.excess_mwh') }} as excess_mwh,
    {{ refund_weight('years.alpha', 'volumes.heating_mwh', 'volumes.bilateral_mwh') }} as weight,
    case
        when volumes.excess_mwh = 0 or volumes.margin <= 0 then 0
        else {{ priced('volumes.excess_mwh', 'volumes.margin') }}
    end as contribution_yuan
from volumes
inner join {{ ref('int_green_years') }} as years on volumes.year = years.year
