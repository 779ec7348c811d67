-- Beijing 2026 green 六: the reward on an end user's certificates. The text names no payer, so it is in no line.
-- A closed month keeps the certificates of its lines, at the price that it was closed on.
with received as (
    select
        ledger.participant_id,
        ledger.month,
        cast({{ strict_sum('ledger.certificates') }} as decimal(18, 0)) as certificates,
        green_reward_price.value as price
    from {{ ref('int_certificate_ledger') }} as ledger
    inner join {{ ref('int_participant_months') }} as settled
        on ledger.participant_id = settled.participant_id and ledger.month = settled.month
    {{ join_parameter('green_reward_price', "'beijing'", 'ledger.month') }}
    where
        settled.market = 'beijing' and settled.role in ('direct_user', 'retail_user')
        and green_reward_price.value is not null
    group by ledger.participant_id, ledger.month, green_reward_price.value
),

closed as (
    select
        lines.participant_id,
        lines.month,
        cast({{ strict_sum('lines.mwh') }} as decimal(18, 0)) as certificates,
        basis.parameter_value as price
    from {{ ref('stg_frozen_lines') }} as lines
    inner join {{ ref('stg_frozen_statements') }} as statements
        on lines.participant_id = statements.participant_id and lines.month = statements.month
    inner join {{ ref('stg_frozen_basis') }} as basis
        on lines.month = basis.month and basis.parameter_name = 'beijing.green_reward_price'
    where
        lines.line_type = 'environmental_value' and statements.market = 'beijing'
        and statements.role in ('direct_user', 'retail_user')
    group by lines.participant_id, lines.month, basis.parameter_value
),

rewards as (
    select
        coalesce(closed.participant_id, received.participant_id) as participant_id,
        coalesce(closed.month, received.month) as month,
        case
            when closed.month is not null then closed.certificates
            when received.month <= horizon.last_closed_month then 0
            else received.certificates
        end as certificates,
        coalesce(closed.price, received.price) as price,
        if(received.month is null, 0, {{ priced('received.certificates', 'received.price') }}) as restated_yuan
    from received
    full outer join closed on received.participant_id = closed.participant_id and received.month = closed.month
    cross join {{ ref('int_closing_horizon') }} as horizon
)

select
    rewards.participant_id,
    rewards.month,
    cast(rewards.certificates as decimal(18, 0)) as certificates,
    {{ r3('rewards.price') }} as price_yuan_per_mwh,
    {{ priced('rewards.certificates', 'rewards.price') }} as reward_yuan,
    cast(citation.value || ' green 六' as string) as rule,
    {{ r2('rewards.restated_yuan') }} as restated_yuan
from rewards
{{ join_term('citation', "'beijing'", 'rewards.month') }}
