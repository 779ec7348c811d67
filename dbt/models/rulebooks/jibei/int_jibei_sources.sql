-- Jibei 五2, 五3: the published prices and yearly figures behind a participant's month.
with prices as (
    select
        *,
        if(kind = 'north_china', {{ plus_months('month', 1) }}, month) as used_in
    from {{ ref('stg_reference_prices') }}
    where market = 'jibei' and kind in ('annual', 'monthly', 'north_china')
),

used as (
    select
        deviations.participant_id,
        deviations.month,
        prices.kind,
        prices.period,
        prices.price,
        prices.source_file,
        prices.source_line
    from {{ ref('int_jibei_deviations') }} as deviations
    inner join prices
        on deviations.month = prices.used_in and (deviations.period = prices.period or prices.kind = 'north_china')
    where deviations.projected_on is null and deviations.deviation_mwh is distinct from 0
    union
    select
        packages.participant_id,
        packages.month,
        prices.kind,
        prices.period,
        prices.price,
        prices.source_file,
        prices.source_line
    from {{ ref('int_jibei_retail_prices') }} as packages
    inner join prices on packages.month = prices.month and prices.kind = 'monthly' and prices.period = 'flat'
    where packages.package = 'fixed_spread'
)

select
    participant_id,
    month,
    'reference_prices' as input,
    concat_ws(' ', kind, period) as reference,
    {{ trimmed('price') }} as figures,
    source_file,
    source_line as first_line,
    source_line as last_line,
    1 as row_count
from used
union all
select
    participant_id,
    month,
    'user_years' as input,
    '' as reference,
    {{ say('{mwh:trim} MWh') }} as figures,
    source_file,
    source_line as first_line,
    source_line as last_line,
    1 as row_count
from {{ ref('int_jibei_previous_years') }}
where source_file is not null
