-- Jibei 五3: why a retail charge is withheld, and caps that bind or cannot be applied.
with packages as (
    select * from {{ ref('int_jibei_retail_prices') }}
),

unpriced as (
    select * from packages
    where flat_price is null and metered_mwh is distinct from 0
),

without_volumes as (
    select distinct
        packages.participant_id,
        packages.month,
        packages.source_file,
        packages.source_line
    from packages
    inner join {{ ref('int_jibei_retail_periods') }} as periods
        on packages.participant_id = periods.participant_id and packages.month = periods.month
    where periods.contract_mwh is null and periods.is_assessed
),

uncapped as (
    select
        count(distinct participant_id) as user_count,
        min(participant_id) as example_id
    from packages
    where not is_retailer_held
),

part_years as (
    select distinct packages.month
    from packages
    inner join {{ ref('int_jibei_coverage') }} as coverage on packages.month = coverage.month
    where month(packages.month) = 12 and packages.is_retailer_held and not coverage.holds_year_of_settlements
),

unknown_margins as (
    select distinct
        retailer_id,
        month
    from {{ ref('int_jibei_margin_refunds') }}
    where refund_yuan is null and not waits_for_totals
)

select
    {{ finding('blocker', 'jibei_price_missing', say(
        'The retail price of {participant_id} in {month:month} is withheld: reference_prices lacks monthly (flat) for '
        'jibei. The Jibei exchange (冀北电力交易中心) publishes it with the results of the monthly auction.'
    ), participant_id='participant_id', month='month') }}
from unpriced
where package = 'fixed_spread' and market_price is null
union all
select
    {{ finding('blocker', 'jibei_retail_term_missing', say(
        'The retail price of {participant_id} in {month:month} is withheld: {package} needs {term}, from the retail '
        'contract (市场化购售电合同) on the Jibei exchange’s platform.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unpriced
where agreed_term is null
union all
select
    {{ finding('blocker', 'jibei_retail_term_missing', say(
        'The retail price of {participant_id} in {month:month} is withheld: fixed_fee adds to the average price of '
        '{retailer_id}, which has no contract volume here. Supply its contracts.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unpriced
where package = 'fixed_fee' and retailer_price is null
union all
select
    {{ finding('blocker', 'period_volumes_missing', say(
        'The retail deviation of {participant_id} in {month:month} is withheld. Supply sharp_mwh to deep_valley_mwh in '
        'retail_contracts, from the retail contract (市场化购售电合同) on the Jibei exchange’s platform.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from without_volumes
union all
select
    {{ finding('blocker', 'jibei_margin_withheld', say(
        'The refund of the margin of {retailer_id} for {month:year} is withheld until all its charges and income of '
        'that year are known.'
    ), month='month') }}
from unknown_margins
union all
select
    {{ finding('warning', 'jibei_retail_price_capped', say(
        'The flat price of {participant_id} in {month:month}, {agreed_price}, is held at {flat_price}: '
        '{spread_limit:trim} above the average of {retailer_id} (Jibei 五3).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from packages
where flat_price < agreed_price
union all
select
    {{ finding('warning', 'jibei_retail_caps_skipped', say(
        'The three retail caps are not applied for {user_count} user(s) of Jibei, such as {example_id}: they need the '
        'wholesale contracts of the retailer.'
    )) }}
from uncapped
where user_count > 0
union all
select
    {{ finding('warning', 'jibei_retail_caps_skipped', say(
        'The cap on the margins of Jibei’s retailers is not applied for {month:year}: it needs all twelve months.'
    ), month='month') }}
from part_years
