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
)

select
    totals.participant_id,
    totals.year,
    totals.region,
    years.december,
    years.is_cleared,
    years.excess_price,
    benchmarks.price as december_benchmark_price,
    coalesce(totals.served_to_mwh, 0) as served_to_mwh,
    {{ r3('totals.excess_mwh') }} as excess_mwh
from totals
inner join {{ ref('int_green_years') }} as years on totals.year = years.year
left join {{ ref('stg_benchmark_prices') }} as benchmarks
    on totals.region = benchmarks.region and {{ in_force('benchmarks', 'years.december') }}
