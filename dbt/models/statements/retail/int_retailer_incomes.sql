-- Beijing 六(二)3: what its users together pay each retailer that is settled here.
select
    payments.retailer_id,
    payments.month,
    retailers.market,
    count(*) as customer_count,
    {{ r3(strict_sum('payments.metered_mwh')) }} as metered_mwh,
    cast({{ strict_sum('payments.certificates') }} as decimal(18, 0)) as certificates,
    {{ r2(strict_sum('payments.energy_yuan')) }} as energy_yuan,
    {{ r2(strict_sum('payments.deviation_yuan')) }} as deviation_yuan,
    {{ r2(strict_sum('payments.certificate_yuan')) }} as certificate_yuan,
    {{ r2(strict_sum('payments.other_yuan')) }} as other_yuan
from {{ ref('int_retail_payments') }} as payments
inner join {{ ref('int_participant_months') }} as retailers
    on payments.retailer_id = retailers.participant_id and payments.month = retailers.month
group by payments.retailer_id, payments.month, retailers.market
