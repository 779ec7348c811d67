-- Jibei 五2(1), 五2(2): the year's average price of annual trades, of users and of coal generators. It is the latest
-- one published in the year so far or, where the workspace holds the whole market's year, that of its contracts.
with kinds as (
    select
        coverage.*,
        kinds.fund_group,
        kinds.kind
    from {{ ref('int_jibei_coverage') }} as coverage
    cross join (values ('users', 'annual_average'), ('coal', 'coal_annual_average')) as kinds (fund_group, kind)
),

-- The first one of a year also serves the months before it.
published as (
    select
        *,
        if(row_number() over of_year = 1, make_date(cast(year(month) as integer), 1, 1), month) as valid_from,
        lead(month, 1, date '9999-12-01') over of_year as superseded_on
    from {{ ref('stg_reference_prices') }}
    where market = 'jibei'
    window of_year as (partition by kind, year(month) order by month)
),

-- One price in the wrong unit would move the whole year's average.
doubted as (
    select distinct
        file,
        month
    from {{ ref('stg_input_findings') }}
    where code = 'price_looks_per_kwh'
),

traded as (
    select
        year(parts.month) as year,
        parties.fund_group,
        sum(parts.mwh) as mwh,
        case when count(doubted.month) = 0 then {{ strict_sum('parts.value_yuan') }} end as value_yuan
    from {{ ref('int_jibei_contract_periods') }} as parts
    inner join {{ ref('int_jibei_parties') }} as parties
        on parts.participant_id = parties.participant_id and parts.month = parties.month
    left join doubted on parts.source_file = doubted.file and parts.month = doubted.month
    where parts.is_annual and parts.role <> 'grid_agent'
    group by year(parts.month), parties.fund_group
)

select
    kinds.month,
    kinds.fund_group,
    kinds.kind,
    case
        when published.price is not null then published.price
        when kinds.holds_market and kinds.holds_year_of_contracts
            then {{ divide('traded.value_yuan', 'traded.mwh', 3) }}
    end as average_price,
    published.source_file,
    published.source_line
from kinds
left join published
    on
        kinds.kind = published.kind and year(kinds.month) = year(published.month)
        and {{ in_force('published', 'kinds.month') }}
left join traded on year(kinds.month) = traded.year and kinds.fund_group = traded.fund_group
