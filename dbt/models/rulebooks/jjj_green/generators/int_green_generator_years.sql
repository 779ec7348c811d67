-- JJJ Art. 60, 66: what each generator brings to the year-end clearing. Anything withheld in the year withholds it.
with totals as (
    select
        participant_id,
        year,
        max_by(region, month) as region,
        max(served_to_mwh) as served_to_mwh,
        case when count(carried_forward_mwh) = count(*) then sum(excess_mwh) end as excess_mwh
    from {{ ref('int_green_waterfall') }}
    group by participant_id, year
),

before_opening as (
    select
        participant_id,
        year,
        sum(case when tier = 'heating' then delivered_mwh end) as heating_mwh,
        sum(case when tier = 'bilateral' then delivered_mwh end) as bilateral_mwh,
        sum(case when tier = 'excess' then delivered_mwh end) as excess_mwh
    from {{ ref('int_opening_lots') }}
    group by participant_id, year
),

whole_years as (
    select
        totals.*,
        coalesce(before_opening.heating_mwh, 0) as earlier_heating_mwh,
        coalesce(before_opening.bilateral_mwh, 0) as earlier_bilateral_mwh,
        coalesce(before_opening.excess_mwh, 0) as earlier_excess_mwh
    from totals
    left join before_opening
        on totals.participant_id = before_opening.participant_id and totals.year = before_opening.year
)

select
    totals.participant_id,
    totals.year,
    totals.region,
    years.december,
    years.is_cleared,
    years.excess_price,
    coalesce(benchmarks.price, {{ r3('coal_benchmark.value') }}) as december_benchmark_price,
    coalesce(totals.served_to_mwh, 0) as served_to_mwh,
    {{ r3('totals.excess_mwh + totals.earlier_excess_mwh') }} as excess_mwh,
    {{ r3('totals.earlier_heating_mwh') }} as earlier_heating_mwh,
    {{ r3('totals.earlier_bilateral_mwh') }} as earlier_bilateral_mwh,
    {{ r3('totals.earlier_excess_mwh') }} as earlier_excess_mwh
from whole_years as totals
inner join {{ ref('int_green_years') }} as years on totals.year = years.year
left join {{ ref('stg_benchmark_prices') }} as benchmarks
    on totals.region = benchmarks.region and {{ in_force('benchmarks', 'years.december') }}
{{ join_parameter('coal_benchmark', 'totals.region', 'years.december') }}
