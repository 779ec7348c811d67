-- JJJ Art. 55, 56: what stands between the meter data and a final statement.
with settled as (
    select
        meter_months.*,
        settings.max_estimated_share,
        {{ divide('meter_months.estimated_minutes * 100', 'meter_months.expected_minutes', 2) }} as estimated_percent
    from {{ ref('int_meter_months') }} as meter_months
    cross join {{ ref('stg_run_settings') }} as settings
    where meter_months.is_settled
),

-- A part of a market can be in balance, and then only its size shows what it is.
far_below_plan as (
    select
        coverage.market,
        min(coverage.month) as month,
        min_by(coverage.used_mwh, coverage.month) as used_mwh,
        min_by(planned_direct_mwh.value, coverage.month) as planned_mwh
    from {{ ref('int_market_coverage') }} as coverage
    cross join {{ ref('stg_run_settings') }} as settings
    {{ join_parameter('planned_direct_mwh', 'coverage.market', 'coverage.month') }}
    where
        settings.whole_market and coverage.can_be_whole
        and coverage.used_mwh * 12 < {{ times('planned_direct_mwh.value', '1 - coverage.limit_share') }}
    group by coverage.market, year(coverage.month)
)

select
    {{ finding('blocker', 'meter_without_data', say(
        'Meter {meter_id} has no reading in {month:month}. Supply one, or end its validity in meters.'
    ), file='source_file', line='source_line', participant_id='participant_id', meter_id='meter_id', month='month') }}
from settled
where kwh is null and not has_shared_monthly_reading
union all
select
    {{ finding('blocker', 'monthly_reading_not_split', say(
        'Meter {meter_id} changes hands within {month:month}, and one monthly reading cannot be split between its '
        'owners. Supply its daily or interval readings, or enter each owner’s part as a meter of its own.'
    ), file='source_file', line='source_line', participant_id='participant_id', meter_id='meter_id', month='month') }}
from settled
where kwh is null and has_shared_monthly_reading
union all
select
    {{ finding('blocker', 'too_much_estimated', say(
        '{estimated_percent}% of the intervals of meter {meter_id} in {month:month} are estimated; '
        'readings.max_estimated_share allows {max_estimated_share:percent}%.'
    ), participant_id='participant_id', meter_id='meter_id', month='month') }}
from settled
where estimated_minutes > {{ times('expected_minutes', 'max_estimated_share') }}
union all
select
    {{ finding('blocker', 'intervals_not_estimated', say(
        'Meter {meter_id} lacks {missing_minutes} minutes of {month:month} that could not be estimated; '
        'they are not in its energy.'
    ), participant_id='participant_id', meter_id='meter_id', month='month') }}
from settled
where missing_minutes > 0
union all
select
    {{ finding('warning', 'monthly_differs_from_intervals', say(
        'Meter {meter_id} has a monthly reading of {kwh:trim} kWh for {month:month}, which settles, '
        'and intervals that sum to {interval_kwh:trim} kWh.'
    ), file='source_file', line='source_line', participant_id='participant_id', meter_id='meter_id', month='month') }}
from settled
where kwh <> interval_kwh
union all
select
    {{ finding('blocker', 'participant_without_meter', say(
        '{participant_id} has a contract in {month:month} but no valid meter, so what rests on its energy is '
        'withheld. Supply its meter and a reading, even of 0.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_participant_months') }}
where not has_meter and role in ('generator', 'direct_user', 'retail_user')
union all
select
    {{ finding('warning', 'market_far_below_plan', say(
        'Market {market} is planned at {planned_mwh:trim} MWh a year, and its users here used {used_mwh:trim} MWh in '
        '{month:month}. Its funds are shared among those here alone. If there are others, set whole_market = false.'
    ), month='month') }}
from far_below_plan
