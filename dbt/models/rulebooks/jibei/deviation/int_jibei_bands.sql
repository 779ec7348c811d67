-- Jibei 五2(1), 五2(2), 五5: the ladders of users and of generators. A band runs from above from_rate up to and
-- including up_to_rate. Band 0 is exempt volume, which no factor touches.
with months as (
    select * from {{ ref('int_jibei_months') }}
)

select
    months.month,
    false as is_generator,
    bands.band,
    bands.from_rate,
    bands.up_to_rate,
    bands.u1 as over_factor,
    bands.u2 as under_factor
from months
inner join {{ ref('int_deviation_bands') }} as bands
    on bands.market = 'jibei' and {{ in_force('bands', 'months.month') }}
union all
select
    months.month,
    true as is_generator,
    bands.band,
    if(bands.band = 1, 0, months.generator_band_rate) as from_rate,
    if(bands.band = 1, months.generator_band_rate, null) as up_to_rate,
    if(bands.band = 1, 1, months.generator_d1) as over_factor,
    if(bands.band = 1, 1, months.generator_d2) as under_factor
from months
cross join (values (1), (2)) as bands (band)
union all
select
    months.month,
    sides.is_generator,
    0 as band,
    0 as from_rate,
    0 as up_to_rate,
    1 as over_factor,
    1 as under_factor
from months
cross join (values (true), (false)) as sides (is_generator)
