-- JJJ Art. 57, 58: every charge and credit, each from the model of its own rule.
with lines as (
    {{ union_of(['int_green_lines', 'int_wholesale_lines', 'int_retail_lines', 'int_bills_lines']) }}
),

provisional as (
    select * from {{ ref('int_provisional_months') }}
),

-- A pool is split by everyone's figures, so one member's blocker touches every share of it.
provisional_pools as (
    select
        'deviation_fund' as line_type,
        month
    from provisional
    where market = 'beijing' and role in ('direct_user', 'retailer')
    union
    select
        'green_refund' as line_type,
        month
    from provisional
    where market = 'jjj_green' and role = 'generator'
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
        when provisional.month is not null or provisional_pools.month is not null then 'provisional'
        else 'computed'
    end as status,
    lines.formula,
    lines.readings,
    lines.source_file,
    lines.source_line
from lines
left join provisional on lines.participant_id = provisional.participant_id and lines.month = provisional.month
left join provisional_pools on lines.line_type = provisional_pools.line_type and lines.month = provisional_pools.month
