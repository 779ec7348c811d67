-- JJJ Art. 55, 56: what stands between the meter data and a final statement.
{% set at_meter = {'participant_id': 'participant_id', 'meter_id': 'meter_id', 'month': 'month'} %}

with settled as (
    select
        meter_months.*,
        settings.max_estimated_share
    from {{ ref('int_meter_months') }} as meter_months
    cross join {{ source('inputs', 'run_settings') }} as settings
    where meter_months.is_settled
),

markets as (
    select
        *,
        lag(month) over (partition by market order by month) as previous_month
    from {{ ref('int_market_months') }}
),

expiry as (
    select
        markets.market,
        markets.month,
        parameters.name
    from markets
    inner join {{ ref('stg_rule_parameters') }} as parameters
        on markets.market = parameters.market and {{ in_force('parameters', 'markets.month') }}
    where markets.is_settled and markets.month > parameters.valid_to
    union all
    select
        market,
        month,
        'deviation_bands' as name
    from markets
    where is_settled and month > bands_valid_to
)

select
    {{ finding('blocker', 'meter_without_data', say(
        'Meter {} has no reading in {}. Supply one, or end its validity in meters.', 'meter_id', month_label('month')
    ), file='source_file', line='source_line', **at_meter) }}
from settled
where kwh is null
union all
select
    {{ finding('blocker', 'too_much_estimated', say(
        '{}% of the intervals of meter {} in {} are estimated; readings.max_estimated_share allows {}%.',
        divide('estimated_minutes * 100', 'expected_minutes', 2), 'meter_id', month_label('month'),
        trimmed('max_estimated_share * 100')
    ), **at_meter) }}
from settled
where estimated_minutes > {{ times('expected_minutes', 'max_estimated_share') }}
union all
select
    {{ finding('blocker', 'intervals_not_estimated', say(
        'Meter {} lacks {} minutes of {} that could not be estimated; they are not in its energy.',
        'meter_id', 'missing_minutes', month_label('month')
    ), **at_meter) }}
from settled
where missing_minutes > 0
union all
select
    {{ finding('warning', 'monthly_differs_from_intervals', say(
        'Meter {} has a monthly reading of {} kWh for {}, which settles, and intervals that sum to {} kWh.',
        'meter_id', trimmed('kwh'), month_label('month'), trimmed('interval_kwh')
    ), file='source_file', line='source_line', **at_meter) }}
from settled
where kwh <> interval_kwh
union all
select
    {{ finding('blocker', 'participant_without_meter', say(
        '{} has a contract in {} but no valid meter, so its energy counts as 0.',
        'participant_id', month_label('month')
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_participant_months') }}
where not has_meter and role in ('generator', 'direct_user', 'retail_user')
union all
select
    {{ finding('warning', 'market_not_in_force', say(
        'Market {} has readings in {} but is not in force, so the month is not settled. It needs a row in {}.',
        'market', month_label('month'), "case when market = 'jjj_green' then 'green_years' else 'deviation_bands' end"
    ), month='month') }}
from markets
where not is_in_force
union all
select
    {{ finding('warning', 'months_without_readings', say(
        'Market {} has no readings between {} and {}; the months between are not settled.',
        'market', month_label('previous_month'), month_label('month')
    ), month=plus_months('previous_month', 1)) }}
from markets
where month > {{ plus_months('previous_month', 1) }}
union all
select
    {{ finding('warning', 'parameters_carried_forward', say(
        'Market {} is settled in {} on the parameters of an earlier year: {}. Supply deviation_bands and rule_parameters.',
        'market', 'year(month)', listed('name')
    ), month='min(month)') }}
from expiry
group by market, year(month)
union all
select
    {{ finding('warning', 'no_readings', say(
        'No meter of a settled market has a reading, so no month is settled. Supply participants, meters, and '
        ~ 'meter_readings or monthly_readings.'
    )) }}
from (select count(*) as month_count from markets) as counted
where month_count = 0
