-- The participant-months whose figures a blocker touches, directly or through what they rest on.
-- Each step is taken once, in this order, so that doubt does not flow back and forth through a whole market.
with blockers as (
    select distinct
        participant_id,
        month
    from {{ ref('int_findings') }}
    where severity = 'blocker'
),

blocked as (
    select distinct
        settled.participant_id,
        settled.month
    from {{ ref('int_participant_months') }} as settled
    inner join blockers on settled.participant_id = blockers.participant_id
    where coalesce(blockers.month, settled.month) = settled.month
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
