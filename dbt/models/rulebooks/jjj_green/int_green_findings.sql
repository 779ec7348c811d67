-- What this market's figures leave out or assume, beside its blockers.
{% set at_year = {'file': 'source_file', 'line': 'source_line'} %}

with years as (
    select * from {{ ref('int_green_years') }}
),

loads as (
    select * from {{ ref('int_off_peak_load') }}
),

quota_years as (
    select
        years.*,
        {% for region in ['beijing', 'tianjin', 'jibei', 'jinan'] %}
            case when {{ region }}.year is null then '{{ region }}' end as without_{{ region }},
        {% endfor %}
        years.year in (select loads.year from loads) as has_load,
        years.year in (select quotas.year from {{ ref('int_regional_quotas') }} as quotas) as has_quotas
    from years
    {% for region in ['beijing', 'tianjin', 'jibei', 'jinan'] %}
        left join loads as {{ region }} on years.year = {{ region }}.year and {{ region }}.region = '{{ region }}'
    {% endfor %}
),

-- Settled generator-months with energy that no guarantee covers: no phase at all, or one of a technology without hours.
unguaranteed as (
    select
        months.participant_id,
        months.year,
        min(months.month) as month,
        {{ listed('phases.technology') }} as technologies
    from {{ ref('int_green_waterfall') }} as months
    left join {{ ref('stg_installed_capacity') }} as phases on months.participant_id = phases.participant_id
    left join {{ ref('int_guaranteed_hours') }} as hours
        on months.month = hours.month and phases.technology = hours.technology
    where months.metered_mwh > 0 and hours.month is null and coalesce({{ in_service('phases', 'months.month') }}, true)
    group by months.participant_id, months.year
),

lapsed as (
    select
        participant_id,
        december as month,
        sum(case when tier = 'guaranteed' then lapsed_mwh else 0 end) as guaranteed_mwh,
        sum(case when tier = 'guaranteed' then 0 else lapsed_mwh end) as contract_mwh
    from {{ ref('int_green_lot_balances') }}
    where lapsed_mwh > 0
    group by participant_id, december
),

first_months as (
    select
        year(month) as year,
        min(month) as month
    from {{ ref('int_market_months') }}
    where market = 'jjj_green' and is_settled
    group by year(month)
)

select * from {{ ref('int_green_blockers') }}
union all
select
    {{ finding('warning', 'guaranteed_hours_withheld', say(
        'The monthly {} hours of {} need grid_generation for all twelve months of {}, with some output.',
        'technology', 'year(month)', 'year(month) - 1'
    )) }}
from {{ ref('int_guaranteed_hours') }}
where hours is null
group by technology, year(month)
union all
select
    {{ finding('warning', 'generator_without_guarantee', say(
        '{} has no guaranteed energy in {} for {}.', 'participant_id', 'year',
        "coalesce(technologies || ': green_years gives no hours', 'want of a row in installed_capacity')"
    ), participant_id='participant_id', month='month') }}
from unguaranteed
union all
select
    {{ finding('warning', 'quotas_skipped', say(
        'The regional quotas of {} are skipped. They need {}.', 'year',
        "case when has_load then 'market_scale_mwh in green_years or, for the whole market, forecast_mwh, '
        || 'supply_demand_ratio and every guarantee' else 'regional_load for the last heating season' end"
    ), **at_year) }}
from quota_years
where not has_quotas and (whole_market or has_load)
union all
select
    {{ finding('warning', 'region_without_load', say(
        'regional_load has no off-peak sample of the last heating season for {}: no quota there in {}.',
        "concat_ws(', ', without_beijing, without_tianjin, without_jibei, without_jinan)", 'year'
    )) }}
from quota_years
where has_quotas and coalesce(without_beijing, without_tianjin, without_jibei, without_jinan) is not null
union all
select
    {{ finding('warning', 'load_samples_left_out', say(
        '{} of the {} off-peak load samples of {} behind the quotas of {} are absent or negative, and left out.',
        'expected_samples - samples', 'expected_samples', 'region', 'year'
    )) }}
from loads
where samples < expected_samples
union all
select
    {{ finding('warning', 'excess_price_estimated', say(
        'green_years gives no excess_price for {}. It is estimated as {}, the lowest bilateral price of {} in this workspace.',
        'year', 'excess_price', 'year - 1'
    ), **at_year) }}
from years
where is_price_estimated and settled_months > 0
union all
select
    {{ finding('warning', 'green_year_starts_late', say(
        'The green power market has no readings in {} before {}: nothing rolls over from earlier months, and the year-end'
        ~ ' clearing leaves them out.', 'year', month_label('month')
    ), month='month') }}
from first_months
where month(month) > 1
union all
select
    {{ finding('warning', 'listings_without_heating_users', say(
        'No heating user is settled in {}, so its listings are cut to 0. If the workspace holds only part of the market,'
        ~ ' set whole_market = false.', month_label('month')
    ), month='month') }}
from {{ ref('int_heating_cuts') }}
where whole_market and not has_heating_users and listed_mwh > 0
group by month
union all
select
    {{ finding('warning', 'volume_lapsed', say(
        '{} ends {} with {} MWh of guaranteed and {} MWh of contract volume undelivered. It lapses unpaid (JJJ Art. 63).',
        'participant_id', 'year(month)', 'guaranteed_mwh', 'contract_mwh'
    ), participant_id='participant_id', month='month') }}
from lapsed
union all
select
    {{ finding('warning', 'refund_unallocated', say(
        'The refund pool of {}, {} yuan, stays unallocated: no generator delivered volume that has a weight.',
        'year', 'unallocated_yuan'
    ), month='make_date(year, 12, 1)') }}
from {{ ref('int_green_refund_pools') }}
where unallocated_yuan > 0
union all
select
    {{ finding('warning', 'deviation_unpriced', say(
        'In {}, {} MWh of green power buyers’ deviation from their contracts is unpriced: the text breaks off in Art. 69.'
        ~ ' See unpriced_mwh in green_buyer_settlements.', 'year(month)', 'sum(abs(unpriced_mwh))'
    )) }}
from {{ ref('int_green_buyer_settlements') }}
where unpriced_mwh <> 0
group by year(month)
