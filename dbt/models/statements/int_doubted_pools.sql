-- A pool is split by everyone's figures, so one member's blocker touches every share of it. That holds for a share
-- that has come to 0 too, which has no line to say so.
with pools as (
    {{ from_rulebooks('pools') }}
),

months as (
    select distinct
        line_type,
        line_month,
        member_month
    from pools
),

doubted as (
    select
        pools.line_type,
        pools.line_month
    from pools
    inner join {{ ref('int_provisional_months') }} as provisional
        on pools.member_id = provisional.participant_id and pools.member_month = provisional.month
    union
    -- Energy that was read, but is nobody's, is missing from every sum over a whole market.
    select
        months.line_type,
        months.line_month
    from months
    inner join {{ ref('stg_input_findings') }} as found on {{ is_stray_reading('found', 'months.member_month') }}
    cross join {{ ref('stg_run_settings') }} as settings
    where settings.whole_market
)

select distinct
    doubted.line_type,
    doubted.line_month as month,
    pools.member_id as participant_id
from doubted
left join pools on doubted.line_type = pools.line_type and doubted.line_month = pools.line_month and pools.has_share
