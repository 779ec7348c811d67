-- JJJ Art. 34, 59: the year's guaranteed hours, spread as the grid's output was over the year before.
with annual as (
    select
        year,
        'wind' as technology,
        wind_hours as annual_hours
    from {{ ref('stg_green_years') }}
    where wind_hours is not null
    union all
    select
        year,
        'solar' as technology,
        solar_hours as annual_hours
    from {{ ref('stg_green_years') }}
    where solar_hours is not null
),

numbers as (
    {{ month_numbers() }}
),

weighted as (
    select
        annual.year,
        annual.technology,
        annual.annual_hours,
        make_date(annual.year, numbers.month_number, 1) as month,
        grid.generation_mwh,
        grid.on_grid_mwh
    from annual
    cross join numbers
    left join {{ ref('stg_grid_generation') }} as grid
        on annual.technology = grid.technology and grid.month = make_date(annual.year - 1, numbers.month_number, 1)
),

spread as (
    {{ allocate(
        'weighted', 'annual_hours', 'generation_mwh', per='year, technology', tie='month', scale=3, into='hours'
    ) }}
)

select
    month,
    technology,
    hours,
    {{ r3('annual_hours') }} as annual_hours,
    {{ r3('generation_mwh') }} as grid_generation_mwh,
    {{ r3('on_grid_mwh') }} as grid_on_grid_mwh
from spread
