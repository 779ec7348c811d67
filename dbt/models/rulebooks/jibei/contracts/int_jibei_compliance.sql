-- Jibei 三(三): a stated sharp or peak price is at least its ratio to the flat price, a valley or deep-valley price at
-- most. The bounds do not hold for a user's transfer, nor for a buyer that is settled on its total.
with stated as (
    select
        parts.*,
        parts.period as tou_period,
        {{ r3(times('parts.flat_price', 'parts.ratio')) }} as limit_price
    from {{ ref('int_jibei_contract_periods') }} as parts
    inner join {{ ref('int_jibei_parties') }} as parties
        on parts.participant_id = parties.participant_id and parts.month = parties.month
    where parties.is_by_period and parts.kind <> 'transfer' and parts.period <> 'flat' and not parts.is_price_by_ratio
)

select
    'jibei_period_price' as check_code,
    participant_id,
    concat_ws(' ', contract_id, tou_period) as reference,
    'month' as period,
    month as period_start,
    limit_price as limit_value,
    price as actual_value,
    'yuan/MWh' as unit,
    if(ratio > 1, price >= limit_price, price <= limit_price) as passed,
    'Jibei 三(三)' as rule,
    source_file,
    source_line
from stated
