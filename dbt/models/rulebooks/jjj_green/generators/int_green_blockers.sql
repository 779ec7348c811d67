-- JJJ Art. 60–62: a generator's tiers that are withheld, and what to supply for them.
with tiers as (
    select * from {{ ref('int_green_tiers') }}
),

benchmarks_needed as (
    select
        participant_id,
        month,
        {{ month_label('origin_month') }} as price_month
    from tiers
    where tier = 'guaranteed' and price_yuan_per_mwh is null
    union
    select
        participant_id,
        december as month,
        {{ month_label('december') }} as price_month
    from {{ ref('int_green_refund_claims') }}
    where excess_mwh > 0 and december_benchmark_price is null
),

without_benchmark as (
    select
        participant_id,
        month,
        {{ listed('price_month') }} as price_months
    from benchmarks_needed
    group by participant_id, month
),

without_excess_price as (
    select distinct
        participant_id,
        month
    from tiers
    where tier = 'excess' and price_yuan_per_mwh is null
),

-- A month that itself lacks a reading or a lot has that cause's blocker, and needs no second one.
with_own_cause as (
    select
        participant_id,
        month
    from {{ ref('int_green_waterfall') }}
    where metered_mwh is null
    union
    select
        participant_id,
        due_month as month
    from {{ ref('int_green_lots') }}
    where mwh is null
),

without_volume as (
    select
        participant_id,
        month
    from tiers
    where mwh is null
    except
    select * from with_own_cause
)

select
    {{ finding('blocker', 'guaranteed_price_missing', say(
        '{participant_id} needs the coal benchmark of its region for {price_months}. Supply it in benchmark_prices.'
    ), participant_id='participant_id', month='month') }}
from without_benchmark
union all
select
    {{ finding('blocker', 'excess_price_missing', say(
        'The excess energy of {participant_id} in {month:month} has no price. Supply excess_price in green_years.'
    ), participant_id='participant_id', month='month') }}
from without_excess_price
union all
select
    {{ finding('blocker', 'tiers_withheld', say(
        'Some tiers of {participant_id} in {month:month} are withheld: a reading or a lot of an earlier month of the '
        'year is missing.'
    ), participant_id='participant_id', month='month') }}
from without_volume
