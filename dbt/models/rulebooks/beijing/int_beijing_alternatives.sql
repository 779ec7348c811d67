-- Beijing 五, 六(三): the lines that the rule settings move, under every combination of those settings.
with charges as (
    select
        participant_id,
        month,
        market,
        deviation_bands,
        deviation_price,
        is_chosen,
        'deviation' as line_type,
        deviation_mwh as mwh,
        deviation_yuan as amount_yuan
    from {{ ref('int_deviation_costs') }}
    where market = 'beijing' and coalesce(deviation_mwh <> 0, true)
    union all
    select
        participant_id,
        month,
        'beijing' as market,
        deviation_bands,
        deviation_price,
        is_chosen,
        'retail_deviation' as line_type,
        null as mwh,
        deviation_yuan as amount_yuan
    from {{ ref('int_retail_deviation_shares') }}
    union all
    select
        retailer_id as participant_id,
        month,
        'beijing' as market,
        deviation_bands,
        deviation_price,
        is_chosen,
        'retail_deviation_income' as line_type,
        null as mwh,
        -({{ strict_sum('deviation_yuan') }}) as amount_yuan
    from {{ ref('int_retail_deviation_shares') }}
    where retailer_id in (select costs.participant_id from {{ ref('int_deviation_costs') }} as costs)
    group by retailer_id, month, deviation_bands, deviation_price, is_chosen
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
{{ join_term('fund_sign', 'charges.market', 'charges.month') }}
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
