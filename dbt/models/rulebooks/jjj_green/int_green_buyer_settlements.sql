-- JJJ Art. 29–32, 61, 69: what users and their agents pay. The text breaks off before it prices a deviation.
with users as (
    select * from {{ ref('int_green_users') }}
),

-- Every term of a buyer's month as rows of one shape, so that one strict sum keeps what is withheld apart from 0.
{% set terms = [
    'contract_mwh', 'contract_yuan', 'listing_mwh', 'served_mwh', 'heating_mwh', 'metered_yuan', 'agency_yuan',
] %}
{% set parts = [
    ('participant_id', ref('int_green_books'), {
        'contract_mwh': 'mwh', 'contract_yuan': 'amount_yuan',
        'listing_mwh': "case when book = 'heating' then mwh else 0 end",
    }),
    ('answering_id', 'users', {
        'served_mwh': 'metered_mwh', 'heating_mwh': "case when book = 'heating' then metered_mwh else 0 end",
        'agency_yuan': 'case when agent_id is null then 0 else amount_yuan end',
    }),
    ('participant_id', 'users', {'metered_yuan': 'amount_yuan'}),
] %}
parts as (
    {% for id, relation, given in parts %}
        select
            {% for term in terms %}
                {{ given.get(term, 0) }} as {{ term }},
            {% endfor %}
            {{ id }} as participant_id,
            month
        from {{ relation }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

totals as (
    select
        {% for term in terms %}
            {{ strict_sum(term) }} as {{ term }},
        {% endfor %}
        participant_id,
        month
    from parts
    group by participant_id, month
),

buyers as (
    select
        totals.*,
        users.agent_id,
        users.price as metered_price,
        coalesce(users.has_government_price, false) as has_government_price,
        case when users.month is null then 0 else users.metered_mwh end as metered_mwh,
        listings.price as heating_price,
        case
            when listings.month is null then 0
            else {{ larger('totals.heating_mwh - totals.listing_mwh', 0) }}
        end as above_mwh
    from totals
    left join users on totals.participant_id = users.participant_id and totals.month = users.month
    left join {{ ref('int_green_books') }} as listings
        on
            totals.participant_id = listings.participant_id and totals.month = listings.month
            and listings.book = 'heating'
),

bought as (
    select
        *,
        served_mwh - contract_mwh as deviation_mwh,
        case when above_mwh = 0 then 0 else {{ priced('above_mwh', 'heating_price') }} end as above_yuan
    from buyers
),

-- An agent gets what its users pay. A user on a government price pays that price in place of its own contracts.
credited as (
    select
        *,
        -agency_yuan - case when has_government_price then contract_yuan + above_yuan else 0 end as recovered_yuan
    from bought
)

select
    participant_id,
    month,
    agent_id,
    {{ r3('metered_mwh') }} as metered_mwh,
    {{ r3('served_mwh') }} as served_mwh,
    {{ r3('contract_mwh') }} as contract_mwh,
    {{ r3('deviation_mwh') }} as deviation_mwh,
    {{ r3('above_mwh') }} as heating_above_contract_mwh,
    {{ r3('case when has_government_price then 0 else deviation_mwh - above_mwh end') }} as unpriced_mwh,
    {{ r3('heating_price') }} as heating_price_yuan_per_mwh,
    coalesce(metered_price, {{ divide('contract_yuan + above_yuan', 'contract_mwh + above_mwh', 3) }})
        as price_yuan_per_mwh,
    has_government_price,
    {{ r2('contract_yuan') }} as contract_yuan,
    {{ r2('above_yuan') }} as heating_above_contract_yuan,
    {{ r2('metered_yuan') }} as metered_yuan,
    {{ r2('recovered_yuan') }} as recovered_yuan,
    {{ r2('contract_yuan + above_yuan + metered_yuan + recovered_yuan') }} as total_yuan
from credited
