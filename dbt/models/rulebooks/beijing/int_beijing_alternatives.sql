-- Beijing 五, 六(三): the lines that the rule settings move, under every combination that the edition leaves open.
with costs as (
    select * from {{ ref('int_deviation_costs') }}
    where market = 'beijing'
),

retail as (
    select
        participant_id,
        month,
        retailer_id,
        deviation_bands,
        deviation_price,
        is_chosen,
        'retail_deviation' as line_type,
        deviation_yuan as amount_yuan
    from {{ ref('int_retail_deviation_shares') }}
    union all
    select
        participant_id,
        month,
        retailer_id,
        deviation_bands,
        deviation_price,
        is_chosen,
        'shared_margin' as line_type,
        refund_yuan as amount_yuan
    from {{ ref('int_shared_margins') }}
),

-- No setting moves these, but they are in the same line of their retailer's income.
beyond_tolerances as (
    select
        retailer_id,
        month,
        {{ strict_sum('beyond_tolerance_yuan') }} as amount_yuan
    from {{ ref('int_package_charges') }}
    group by retailer_id, month
),

incomes as (
    select
        retailer_id,
        month,
        deviation_bands,
        deviation_price,
        is_chosen,
        line_type,
        {{ strict_sum('amount_yuan') }} as amount_yuan
    from retail
    where retailer_id in (select costs.participant_id from costs)
    group by retailer_id, month, deviation_bands, deviation_price, is_chosen, line_type
),

charges as (
    select
        participant_id,
        month,
        deviation_bands,
        deviation_price,
        is_chosen,
        'deviation' as line_type,
        deviation_mwh as mwh,
        deviation_yuan as amount_yuan
    from costs
    where coalesce(deviation_mwh <> 0, true)
    union all
    select
        participant_id,
        month,
        deviation_bands,
        deviation_price,
        is_chosen,
        line_type,
        null as mwh,
        amount_yuan
    from retail
    union all
    select
        incomes.retailer_id as participant_id,
        incomes.month,
        incomes.deviation_bands,
        incomes.deviation_price,
        incomes.is_chosen,
        incomes.line_type || '_income' as line_type,
        null as mwh,
        -incomes.amount_yuan - if(incomes.line_type = 'retail_deviation', fixed.amount_yuan, 0) as amount_yuan
    from incomes
    inner join beyond_tolerances as fixed on incomes.retailer_id = fixed.retailer_id and incomes.month = fixed.month
)

select
    charges.participant_id,
    charges.month,
    charges.line_type,
    charges.deviation_bands,
    charges.deviation_price,
    signs.fund_sign,
    charges.is_chosen and signs.fund_sign = fund_sign.value as is_chosen,
    cast(charges.mwh as decimal(18, 3)) as mwh,
    cast(charges.amount_yuan as decimal(18, 2)) as amount_yuan
from charges
cross join (values ('formula'), ('prose')) as signs (fund_sign)
{{ join_term('fund_sign', "'beijing'", 'charges.month') }}
where fund_sign.origin <> 'edition' or signs.fund_sign = fund_sign.value
union all
select
    participant_id,
    month,
    'deviation_fund' as line_type,
    deviation_bands,
    deviation_price,
    fund_sign,
    is_chosen_charge and is_chosen_sign as is_chosen,
    cast(null as decimal(18, 3)) as mwh,
    share_yuan as amount_yuan
from {{ ref('int_fund_shares') }}
