-- JJJ Art. 57: which closed months have changed, and what keeps their corrections from being frozen.
with restated as (
    select
        month,
        booked_month,
        count(*) as adjustment_count,
        count(distinct participant_id) as participant_count,
        sum(case when status in ('provisional', 'withheld') then 1 else 0 end) as unsure_count
    from {{ ref('int_adjustments') }}
    where not is_frozen
    group by month, booked_month
),

vanished as (
    select distinct
        doubts.market,
        doubts.month,
        adjustments.booked_month
    from {{ ref('int_adjustments') }} as adjustments
    inner join {{ ref('int_doubtful_closed_months') }} as doubts
        on adjustments.participant_id = doubts.participant_id and adjustments.month = doubts.month
    where not adjustments.is_frozen and doubts.is_out_of_force
)

select
    {{ finding('warning', 'closed_month_restated', say(
        '{month:month} has changed since it was billed. Adjustments booked in {booked_month:month}: '
        '{adjustment_count}; participants affected: {participant_count}.'
    ), month='booked_month') }}
from restated
union all
select
    {{ finding('blocker', 'adjustments_not_final', say(
        'Adjustments for {month:month} that are provisional or withheld: {unsure_count}. '
        'Clear the blockers of that month and those before it.'
    ), month='booked_month') }}
from restated
where unsure_count > 0
union all
select
    {{ finding('blocker', 'closed_month_without_data', say(
        'Market {market} was closed for {month:month} but no longer settles it, so what it billed stands. '
        'Put its inputs back.'
    ), month='booked_month') }}
from vanished
