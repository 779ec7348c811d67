-- JJJ Art. 57: the input rows behind a generator's guarantee, its excess price and the lots that it carried in.
with green_generators as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role = 'generator'
)

select
    green_generators.participant_id,
    green_generators.month,
    'installed_capacity' as input,
    phases.phase_id as reference,
    {{ say('{phases.technology}, {phases.capacity_mw:trim} MW') }} as figures,
    phases.source_file,
    phases.source_line as first_line,
    phases.source_line as last_line,
    1 as row_count
from green_generators
inner join {{ ref('stg_installed_capacity') }} as phases
    on green_generators.participant_id = phases.participant_id and {{ in_service('phases', 'green_generators.month') }}
union all
select
    green_generators.participant_id,
    green_generators.month,
    'green_years' as input,
    cast(years.year as string) as reference,
    cast(null as string) as figures,
    years.source_file,
    years.source_line as first_line,
    years.source_line as last_line,
    1 as row_count
from green_generators
inner join {{ ref('stg_green_years') }} as years on year(green_generators.month) = years.year
union all
select
    green_generators.participant_id,
    green_generators.month,
    'grid_generation' as input,
    cast(year(grid.month) as string) as reference,
    cast(null as string) as figures,
    grid.source_file,
    min(grid.source_line) as first_line,
    max(grid.source_line) as last_line,
    count(*) as row_count
from green_generators
inner join {{ ref('stg_grid_generation') }} as grid on year(green_generators.month) - 1 = year(grid.month)
group by green_generators.participant_id, green_generators.month, year(grid.month), grid.source_file
union all
select
    green_generators.participant_id,
    green_generators.month,
    'benchmark_prices' as input,
    green_generators.region as reference,
    {{ trimmed('benchmarks.price') }} as figures,
    benchmarks.source_file,
    benchmarks.source_line as first_line,
    benchmarks.source_line as last_line,
    1 as row_count
from green_generators
inner join {{ ref('stg_benchmark_prices') }} as benchmarks
    on green_generators.region = benchmarks.region and {{ in_force('benchmarks', 'green_generators.month') }}
union all
select
    green_generators.participant_id,
    green_generators.month,
    'generator_guarantees' as input,
    own.technology as reference,
    cast(null as string) as figures,
    own.source_file,
    own.source_line as first_line,
    own.source_line as last_line,
    1 as row_count
from green_generators
inner join {{ ref('stg_generator_guarantees') }} as own
    on green_generators.participant_id = own.participant_id and green_generators.month = own.month
union all
select
    green_generators.participant_id,
    green_generators.month,
    'opening_lots' as input,
    concat_ws(' ', lots.tier, lots.contract_id, {{ month_label('lots.origin_month') }}) as reference,
    {{ say('{lots.open_mwh} MWh') }} as figures,
    lots.source_file,
    lots.source_line as first_line,
    lots.source_line as last_line,
    1 as row_count
from green_generators
inner join {{ ref('int_opening_lots') }} as lots
    on green_generators.participant_id = lots.participant_id and green_generators.month = lots.month
union all
select
    green_generators.participant_id,
    green_generators.month,
    'published_green_totals' as input,
    cast(published.year as string) as reference,
    cast(null as string) as figures,
    published.source_file,
    published.source_line as first_line,
    published.source_line as last_line,
    1 as row_count
from green_generators
inner join {{ ref('stg_published_green_totals') }} as published on year(green_generators.month) = published.year
cross join {{ ref('stg_run_settings') }} as settings
where not settings.whole_market
