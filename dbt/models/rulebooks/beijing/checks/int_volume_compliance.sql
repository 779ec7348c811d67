-- Beijing 一, 七(四); Beijing 2026 一, 八(四): the market's size, and renewable shares once a year has ended.
with years as (
    select * from {{ ref('int_buyer_years') }}
    where market = 'beijing'
),

parameters as (
    select * from {{ ref('stg_rule_parameters') }}
),

share_kinds as (
    select
        kinds.share_name,
        kinds.counts_hydro
    from (values ('renewable_share', true), ('non_hydro_share', false)) as kinds (share_name, counts_hydro)
),

-- Green contracts count by their certificates, others by the fuel that they name.
renewable_contracts as (
    select
        contracts.buyer_id,
        contracts.month,
        contracts.fuel,
        case when contracts.kind = 'green' then certificates.certificates else contracts.mwh end as mwh
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_market_months') }} as months
        on contracts.buyer_market = months.market and contracts.month = months.month and months.is_settled
    left join {{ ref('int_green_certificates') }} as certificates
        on contracts.contract_id = certificates.contract_id and contracts.month = certificates.month
    where
        contracts.kind = 'green'
        or (contracts.fuel in ('wind', 'solar', 'hydro', 'biomass') and contracts.kind <> 'transfer')
),

by_share as (
    select
        bought.buyer_id,
        bought.month,
        parts.share_name,
        if(bought.fuel = 'hydro' and not parts.counts_hydro, 0, bought.mwh) as mwh
    from renewable_contracts as bought
    cross join share_kinds as parts
),

renewable_years as (
    select
        buyer_id,
        share_name,
        year(month) as year,
        {{ strict_sum('mwh') }} as mwh
    from by_share
    group by buyer_id, share_name, year(month)
),

shares as (
    select
        years.*,
        share_kinds.share_name,
        parameters.value as required_share,
        duties_citation.value || '(四)' as article,
        years.other_non_hydro_mwh + if(share_kinds.counts_hydro, years.other_hydro_mwh, 0)
        + if(bought.year is null, 0, bought.mwh) as renewable_mwh
    from years
    cross join share_kinds
    left join renewable_years as bought
        on
            years.participant_id = bought.buyer_id and years.year = bought.year
            and share_kinds.share_name = bought.share_name
    left join parameters
        on
            years.market = parameters.market and share_kinds.share_name = parameters.name
            and {{ in_force('parameters', 'years.first_month') }}
    {{ join_term('duties_citation', 'years.market', 'years.first_month') }}
    where years.role in ('direct_user', 'retailer') and coalesce(years.used_mwh > 0, true)
),

market_years as (
    select
        years.year_start,
        parts.part,
        max(years.first_month) as first_month,
        sum(case
            when parts.part = 'total' or (parts.part = 'agency') = (years.role = 'grid_agent') then years.traded_mwh
            else 0
        end) as traded_mwh
    from years
    cross join {{ ref('stg_run_settings') }} as settings
    cross join (values ('total'), ('direct'), ('agency')) as parts (part)
    where settings.whole_market
    group by years.year_start, parts.part
),

plans as (
    select
        market_years.*,
        parameters.value as planned_mwh,
        citation.value || ' 一' as article
    from market_years
    {{ join_term('citation', "'beijing'", 'market_years.first_month') }}
    left join parameters
        on
            parameters.market = 'beijing' and parameters.name = 'planned_' || market_years.part || '_mwh'
            and {{ in_force('parameters', 'market_years.first_month') }}
)

select
    share_name as check_code,
    participant_id,
    '' as reference,
    'year' as period,
    year_start as period_start,
    required_share as limit_value,
    {{ divide('renewable_mwh', 'used_mwh', 6) }} as actual_value,
    'fraction' as unit,
    case when has_ended then renewable_mwh >= {{ times('used_mwh', 'required_share') }} end as passed,
    article as rule,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from shares
union all
select
    'planned_' || part || '_volume' as check_code,
    null as participant_id,
    'beijing' as reference,
    'year' as period,
    year_start as period_start,
    planned_mwh as limit_value,
    {{ r6('traded_mwh') }} as actual_value,
    'MWh' as unit,
    traded_mwh <= planned_mwh as passed,
    article as rule,
    null as source_file,
    null as source_line
from plans
