-- Beijing 一, 七(二), 七(四): the yearly volume checks. One that more months could still meet is not failed early.
with years as (
    select * from {{ ref('int_buyer_years') }}
    where market = 'beijing'
),

cover as (
    select
        years.*,
        {{ times('years.previous_year_mwh', 'contract_cover.value') }} as required_mwh
    from years
    {{ join_parameter('contract_cover', 'years.market', 'years.first_month') }}
    where years.role <> 'grid_agent' and years.previous_year_mwh > 0
),

-- Green contracts count by their certificates, others by the fuel that they name.
renewable_contracts as (
    select
        contracts.buyer_id,
        contracts.month,
        coalesce(contracts.fuel = 'hydro', false) as is_hydro,
        case when contracts.kind = 'green' then certificates.certificates else contracts.mwh end as mwh
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_market_months') }} as months
        on contracts.buyer_market = months.market and contracts.month = months.month and months.is_settled
    left join {{ ref('int_green_certificates') }} as certificates
        on contracts.contract_id = certificates.contract_id and contracts.month = certificates.month
    where contracts.kind = 'green' or (contracts.fuel in ('wind', 'solar', 'hydro') and contracts.kind <> 'transfer')
),

renewable_years as (
    select
        buyer_id,
        year(month) as year,
        {{ strict_sum('case when is_hydro then 0 else mwh end') }} as non_hydro_mwh,
        {{ strict_sum('mwh') }} as renewable_mwh
    from renewable_contracts
    group by buyer_id, year(month)
),

shares as (
    select
        years.*,
        renewable_share.value as renewable_limit,
        non_hydro_share.value as non_hydro_limit,
        years.other_non_hydro_mwh + years.other_hydro_mwh
        + case when bought.year is null then 0 else bought.renewable_mwh end as renewable_mwh,
        years.other_non_hydro_mwh + case when bought.year is null then 0 else bought.non_hydro_mwh end as non_hydro_mwh
    from years
    left join renewable_years as bought on years.participant_id = bought.buyer_id and years.year = bought.year
    {{ join_parameter('renewable_share', 'years.market', 'years.first_month') }}
    {{ join_parameter('non_hydro_share', 'years.market', 'years.first_month') }}
    where years.role in ('direct_user', 'retailer') and coalesce(years.used_mwh > 0, true)
),

market_years as (
    select
        years.year_start,
        max(years.first_month) as first_month,
        sum(years.traded_mwh) as total_mwh,
        sum(case when years.role = 'grid_agent' then 0 else years.traded_mwh end) as direct_mwh,
        sum(case when years.role = 'grid_agent' then years.traded_mwh else 0 end) as agency_mwh
    from years
    cross join {{ ref('stg_run_settings') }} as settings
    where settings.whole_market
    group by years.year_start
)

select
    {{ compliance_check(
        'contract_cover', 'year', 'year_start', 'required_mwh', 'contract_mwh', 'MWh',
        'case when contract_mwh > required_mwh then true when has_ended then false end', "'Beijing 七(二)'",
        source_file='source_file', source_line='source_line'
    ) }}
from cover
{% for part in ['renewable', 'non_hydro'] %}
    union all
    select
        {{ compliance_check(
            part ~ '_share', 'year', 'year_start', part ~ '_limit', divide(part ~ '_mwh', 'used_mwh', 6), 'fraction',
            'case when has_ended then ' ~ part ~ '_mwh >= ' ~ times('used_mwh', part ~ '_limit') ~ ' end',
            "'Beijing 七(四)'"
        ) }}
    from shares
{% endfor %}
{% for part in ['total', 'direct', 'agency'] %}
    {% set plan = 'planned_' ~ part ~ '_mwh' %}
    union all
    select
        {{ compliance_check(
            'planned_' ~ part ~ '_volume', 'year', 'market_years.year_start', plan ~ '.value',
            'market_years.' ~ part ~ '_mwh', 'MWh', 'market_years.' ~ part ~ '_mwh <= ' ~ plan ~ '.value',
            "'Beijing 一'", participant_id='null', reference="'beijing'"
        ) }}
    from market_years
    {{ join_parameter(plan, "'beijing'", 'market_years.first_month') }}
{% endfor %}
