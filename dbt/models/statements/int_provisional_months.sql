-- The participant-months whose figures a blocker touches, directly or through what they rest on.
-- Each step is taken once, in this order, so that doubt does not flow back and forth through a whole market.
with blocked as (
    select * from {{ ref('int_blocked_months') }}
),

with_linked_prices as (
    {{ with_dependants('blocked', 'price') }}
),

with_holders as (
    {{ with_dependants('with_linked_prices', 'holder') }}
),

with_counterparties as (
    {{ with_dependants('with_holders', 'counterparty') }}
),

with_customers as (
    {{ with_dependants('with_counterparties', 'customer') }}
)

{{ with_dependants('with_customers', 'later') }}
