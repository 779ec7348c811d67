-- Beijing 2026 六(三)3: the shared margin, as a credit to each user and as less income for its retailer.
with refunds as (
    select
        margins.*,
        citation.value || ' 六(三)' as article
    from {{ ref('int_shared_margins') }} as margins
    {{ join_term('citation', "'beijing'", 'margins.month') }}
    where margins.is_chosen and coalesce(margins.refund_yuan <> 0, true)
),

retailers as (
    select
        refunds.retailer_id,
        refunds.month,
        refunds.article,
        count(*) as customer_count,
        -({{ strict_sum('refunds.refund_yuan') }}) as amount_yuan
    from refunds
    inner join {{ ref('int_participant_months') }} as settled
        on refunds.retailer_id = settled.participant_id and refunds.month = settled.month
    group by refunds.retailer_id, refunds.month, refunds.article
)

select
    participant_id,
    month,
    'shared_margin' as line_type,
    retailer_id as reference,
    metered_mwh as mwh,
    refund_price as price_yuan_per_mwh,
    refund_yuan as amount_yuan,
    article as rule,
    {{ say(
        '{metered_mwh} MWh × [−({retail_average} − {wholesale_average} − {limit_ratio:trim} × {market_spread:trim}) × '
        '{margin_share:trim} = {refund_price}] = {refund_yuan}'
    ) }} as formula,
    'shared_margin' as interpretations,
    source_file,
    source_line
from refunds
union all
select
    retailer_id as participant_id,
    month,
    'shared_margin_income' as line_type,
    '' as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    {{ r2('amount_yuan') }} as amount_yuan,
    article as rule,
    {{ say('−Σ (n = {customer_count}) = {amount_yuan}') }} as formula,
    'shared_margin' as interpretations,
    null as source_file,
    null as source_line
from retailers
