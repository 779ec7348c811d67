-- Beijing 七(五), Tianjin 一(四): what each retailer that bought in a year has lodged. Empty without any row in bonds.
with lodged as (
    select
        retailer_id,
        year,
        count(*) as bond_count,
        {{ strict_sum('limit_mwh') }} as limit_mwh,
        max(source_file) as source_file,
        case when count(distinct source_file) = 1 then min(source_line) end as source_line
    from {{ ref('stg_bonds') }}
    group by retailer_id, year
)

select
    years.participant_id,
    years.year_start,
    years.market,
    years.bought_mwh,
    coalesce(lodged.bond_count, 0) as bond_count,
    case when lodged.year is null then 0 else lodged.limit_mwh end as limit_mwh,
    lodged.source_file,
    lodged.source_line
from {{ ref('int_buyer_years') }} as years
left join lodged on years.participant_id = lodged.retailer_id and years.year = lodged.year
where years.role = 'retailer' and years.bought_mwh > 0 and exists (select 1 from {{ ref('stg_bonds') }})
