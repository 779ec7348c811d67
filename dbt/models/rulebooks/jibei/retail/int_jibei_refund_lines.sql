-- Jibei 五3: what a retailer gives back under the caps on its deviation gain and its margin. A user's line is negative,
-- and its retailer has their sum as less income.
with refunds as (
    select
        participant_id,
        retailer_id,
        month,
        'jibei_deviation_refund' as line_type,
        refund_yuan,
        {{ say(
            '({all_deviation_yuan} − {extra_cost_yuan} − {extra_cost_yuan} × {deviation_gain_share:trim}) × '
            '{deviation_yuan} / {all_deviation_yuan} = {refund_yuan}'
        ) }} as formula,
        'jibei_deviation_gain' as interpretations
    from {{ ref('int_jibei_retail_charges') }}
    where refund_yuan is distinct from 0
    union all
    select
        participant_id,
        retailer_id,
        month,
        'jibei_margin_refund' as line_type,
        refund_yuan,
        {{ say('({margin_yuan} − {retailer_mwh} MWh × {margin_limit:trim}) × {mwh} / {current_mwh} = {refund_yuan}') }}
            as formula,
        'jibei_margin' as interpretations
    from {{ ref('int_jibei_margin_refunds') }}
    where refund_yuan is distinct from 0
),

of_retailers as (
    select
        retailer_id,
        month,
        line_type,
        interpretations,
        count(*) as customer_count,
        {{ strict_sum('refund_yuan') }} as refund_yuan
    from refunds
    group by retailer_id, month, line_type, interpretations
),

both_sides as (
    select
        participant_id,
        month,
        line_type,
        -refund_yuan as amount_yuan,
        formula,
        interpretations
    from refunds
    union all
    select
        retailer_id as participant_id,
        month,
        line_type || '_income' as line_type,
        refund_yuan as amount_yuan,
        {{ say('Σ (n = {customer_count}) = {refund_yuan}') }} as formula,
        interpretations
    from of_retailers
)

select
    *,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    'Jibei 五3' as rule,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from both_sides
