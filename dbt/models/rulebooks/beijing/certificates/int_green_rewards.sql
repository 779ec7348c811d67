-- Beijing 2026 green 六: the reward on an end user's certificates. The text names no payer, so it is in no line.
with received as (
    select
        ledger.participant_id,
        ledger.month,
        cast({{ strict_sum('ledger.certificates') }} as decimal(18, 0)) as certificates
    from {{ ref('int_certificate_ledger') }} as ledger
    inner join {{ ref('int_participant_months') }} as settled
        on ledger.participant_id = settled.participant_id and ledger.month = settled.month
    where settled.market = 'beijing' and settled.role in ('direct_user', 'retail_user')
    group by ledger.participant_id, ledger.month
)

select
    received.participant_id,
    received.month,
    received.certificates,
    {{ r3('green_reward_price.value') }} as price_yuan_per_mwh,
    {{ priced('received.certificates', 'green_reward_price.value') }} as reward_yuan,
    cast(citation.value || ' green 六' as string) as rule
from received
{{ join_parameter('green_reward_price', "'beijing'", 'received.month') }}
{{ join_term('citation', "'beijing'", 'received.month') }}
where green_reward_price.value is not null
