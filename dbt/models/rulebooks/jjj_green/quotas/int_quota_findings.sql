-- JJJ Art. 36, 37: quotas that are skipped, or rest on less load than they should.
with loads as (
    select
        *,
        expected_samples - samples as lost_samples
    from {{ ref('int_off_peak_load') }}
),

years as (
    select
        years.*,
        years.year in (select loads.year from loads) as has_load,
        years.year in (select quotas.year from {{ ref('int_regional_quotas') }} as quotas) as has_quotas
    from {{ ref('int_green_years') }} as years
),

without_load as (
    select
        years.year,
        {{ listed('regions.region') }} as regions
    from years
    cross join (values ('beijing'), ('tianjin'), ('jibei'), ('jinan')) as regions (region)
    left join loads on years.year = loads.year and regions.region = loads.region
    where years.has_quotas and loads.year is null
    group by years.year
)

select
    {{ finding('warning', 'quotas_skipped', say(
        'The regional quotas of {year} are skipped. They need market_scale_mwh in green_years or, for the whole '
        'market, forecast_mwh, supply_demand_ratio and every guarantee.'
    ), file='source_file', line='source_line') }}
from years
where has_load and not has_quotas
union all
select
    {{ finding('warning', 'quotas_skipped', say(
        'The regional quotas of {year} are skipped. They need regional_load for the last heating season.'
    ), file='source_file', line='source_line') }}
from years
where whole_market and not has_load
union all
select
    {{ finding('warning', 'region_without_load', say(
        'regional_load has no off-peak sample of the last heating season for {regions}: no quota there in {year}.'
    )) }}
from without_load
union all
select
    {{ finding('warning', 'load_samples_left_out', say(
        '{lost_samples} of the {expected_samples} off-peak load samples of {region} behind the quotas of {year} are '
        'absent or negative, and left out.'
    )) }}
from loads
where lost_samples > 0
