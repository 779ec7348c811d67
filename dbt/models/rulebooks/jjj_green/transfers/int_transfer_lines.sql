-- JJJ Art. 28: a giver is paid its original price, and pays the transfer price, on what its taker delivered.
with deliveries as (
    select
        deliveries.*,
        -deliveries.mwh as paid_mwh,
        -deliveries.transfer_yuan as paid_yuan,
        concat_ws(
            ' ', deliveries.contract_id, {{ month_label('deliveries.origin_month') }},
            nullif(deliveries.stage, 'monthly')
        ) as reference,
        contracts.source_file,
        contracts.source_line
    from {{ ref('int_transfer_deliveries') }} as deliveries
    inner join {{ ref('int_contracts') }} as contracts
        on deliveries.contract_id = contracts.contract_id and deliveries.origin_month = contracts.month
    where coalesce(deliveries.mwh > 0, true)
)

select
    giver_id as participant_id,
    month,
    'transferred_contract' as line_type,
    reference,
    mwh,
    original_price_yuan_per_mwh as price_yuan_per_mwh,
    original_yuan as amount_yuan,
    'JJJ Art. 28' as rule,
    {{ say('{original_contract_id} → {taker_id}: {mwh} MWh × {original_price_yuan_per_mwh} = {original_yuan}') }}
        as formula,
    'giver_paid_on_delivery' as interpretations,
    source_file,
    source_line
from deliveries
union all
select
    giver_id as participant_id,
    month,
    'transfer_payment' as line_type,
    reference,
    paid_mwh as mwh,
    transfer_price_yuan_per_mwh as price_yuan_per_mwh,
    paid_yuan as amount_yuan,
    'JJJ Art. 28' as rule,
    {{ say('{original_contract_id} → {taker_id}: {paid_mwh} MWh × {transfer_price_yuan_per_mwh} = {paid_yuan}') }}
        as formula,
    'giver_paid_on_delivery' as interpretations,
    source_file,
    source_line
from deliveries
