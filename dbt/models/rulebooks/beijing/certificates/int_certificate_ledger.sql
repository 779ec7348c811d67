-- Beijing green 七: certificates move from generator to buyer, and from a retailer on to its users.
-- Each move is two entries, one for either party.
with moves as (
    select
        contract_id,
        month,
        'wholesale' as stage,
        seller_id as from_id,
        buyer_id as to_id,
        certificates,
        amount_yuan
    from {{ ref('int_green_certificates') }}
    union all
    select
        contract_id,
        month,
        'retail' as stage,
        retailer_id as from_id,
        participant_id as to_id,
        certificates,
        amount_yuan
    from {{ ref('int_user_certificates') }}
)

{% for own, other, sign in [('to_id', 'from_id', '+'), ('from_id', 'to_id', '-')] %}
    select
        contract_id,
        month,
        {{ own }} as participant_id,
        {{ other }} as counterparty_id,
        stage,
        {{ sign }}certificates as certificates,
        {{ sign }}amount_yuan as amount_yuan
    from moves
    where coalesce(certificates <> 0, true)
    {{ 'union all' if not loop.last }}
{% endfor %}
