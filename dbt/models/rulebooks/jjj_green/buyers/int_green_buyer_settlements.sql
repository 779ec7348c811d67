-- JJJ Art. 29–32, 61, 69: what users and their agents pay. The text breaks off before it prices a deviation.
-- In each left join no row means nothing, while NULL in a row is withheld.
with users as (
    select
        *,
        if(book = 'heating', metered_mwh, 0) as heating_mwh,
        if(agent_id is null, 0, amount_yuan) as agency_yuan
    from {{ ref('int_green_users') }}
),

books as (
    select * from {{ ref('int_green_books') }}
),

bought as (
    select
        participant_id,
        month,
        {{ strict_sum('mwh') }} as mwh,
        {{ strict_sum('amount_yuan') }} as amount_yuan
    from books
    group by participant_id, month
),

served as (
    select
        answering_id as participant_id,
        month,
        {{ strict_sum('metered_mwh') }} as mwh,
        {{ strict_sum('heating_mwh') }} as heating_mwh,
        {{ strict_sum('agency_yuan') }} as agency_yuan
    from users
    group by answering_id, month
),

buyers as (
    select
        participant_id,
        month
    from bought
    union
    select
        participant_id,
        month
    from users
),

positions as (
    select
        buyers.participant_id,
        buyers.month,
        users.agent_id,
        users.price as metered_price,
        coalesce(users.has_government_price, false) as has_government_price,
        if(users.month is null, 0, users.metered_mwh) as metered_mwh,
        if(users.month is null, 0, users.amount_yuan) as metered_yuan,
        if(bought.month is null, 0, bought.mwh) as contract_mwh,
        if(bought.month is null, 0, bought.amount_yuan) as contract_yuan,
        if(served.month is null, 0, served.mwh) as served_mwh,
        if(served.month is null, 0, served.agency_yuan) as agency_yuan,
        listings.price as heating_price,
        case
            when listings.month is null then 0
            when served.month is null then listings.mwh - listings.mwh
            else {{ larger('served.heating_mwh - listings.mwh', 0) }}
        end as above_mwh
    from buyers
    left join users on buyers.participant_id = users.participant_id and buyers.month = users.month
    left join bought on buyers.participant_id = bought.participant_id and buyers.month = bought.month
    left join served on buyers.participant_id = served.participant_id and buyers.month = served.month
    left join books as listings
        on
            buyers.participant_id = listings.participant_id and buyers.month = listings.month
            and listings.book = 'heating'
),

charged as (
    select
        *,
        served_mwh - contract_mwh as deviation_mwh,
        {{ priced_if_any('above_mwh', 'heating_price') }} as above_yuan
    from positions
),

-- An agent gets what its users pay. A user on a government price pays that price in place of its own contracts.
credited as (
    select
        *,
        if(has_government_price, 0, deviation_mwh - above_mwh) as unpriced_mwh,
        -agency_yuan - if(has_government_price, contract_yuan + above_yuan, 0) as recovered_yuan
    from charged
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
    {{ r3('unpriced_mwh') }} as unpriced_mwh,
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
