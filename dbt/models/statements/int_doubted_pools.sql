-- A pool is split by everyone's figures, so one member's blocker touches every share of it. That holds for a share
-- that has come to 0 too, which has no line to say so.
with pools as (
    {{ from_rulebooks('pools') }}
),

doubted as (
    select distinct
        pools.line_type,
        pools.line_month
    from pools
    inner join {{ ref('int_provisional_months') }} as provisional
        on pools.member_id = provisional.participant_id and pools.member_month = provisional.month
)

select distinct
    doubted.line_type,
    doubted.line_month as month,
    pools.member_id as participant_id
from doubted
left join pools on doubted.line_type = pools.line_type and doubted.line_month = pools.line_month and pools.has_share
