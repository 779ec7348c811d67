-- JJJ Art. 57, 58: every charge and credit. This is the one place that decides a line's status.
with billed as (
    select * from {{ ref('int_as_billed_lines') }}
),

market_lines as (
    select * from {{ ref('int_market_lines') }}
),

lines as (
    select market_lines.*
    from market_lines
    left join billed
        on
            market_lines.participant_id = billed.participant_id and market_lines.month = billed.month
            and market_lines.line_type = billed.line_type
    where billed.month is null
    union all
    select * from billed
    union all
    select * from {{ ref('int_retailer_income_lines') }}
),

-- A rulebook may let a closed line stand as it was frozen. One that was taken as billed is no more checked for that.
closed_as_billed as (
    select distinct
        participant_id,
        month,
        line_type,
        source_file
    from {{ ref('stg_frozen_lines') }}
    where status = 'as_billed'
),

provisional as (
    select * from {{ ref('int_provisional_months') }}
),

provisional_pools as (
    select distinct
        line_type,
        month as line_month
    from {{ ref('int_doubted_pools') }}
)

select
    lines.participant_id,
    lines.month,
    lines.line_type,
    lines.reference,
    lines.mwh,
    lines.price_yuan_per_mwh,
    lines.amount_yuan,
    lines.rule,
    case
        when lines.amount_yuan is null then 'withheld'
        when coalesce(billed.month, closed_as_billed.month) is not null then 'as_billed'
        when provisional.month is not null or provisional_pools.line_month is not null then 'provisional'
        else 'computed'
    end as status,
    lines.formula,
    nullif(lines.interpretations, '') as readings,
    lines.source_file,
    lines.source_line
from lines
left join billed
    on
        lines.participant_id = billed.participant_id and lines.month = billed.month
        and lines.line_type = billed.line_type
left join closed_as_billed
    on
        lines.participant_id = closed_as_billed.participant_id and lines.month = closed_as_billed.month
        and lines.line_type = closed_as_billed.line_type and lines.source_file = closed_as_billed.source_file
left join provisional on lines.participant_id = provisional.participant_id and lines.month = provisional.month
left join provisional_pools
    on lines.line_type = provisional_pools.line_type and lines.month = provisional_pools.line_month
