-- JJJ Art. 29–32, 61, 69: what users and their agents pay. The text breaks off before it prices a deviation.
-- In each left join no row means nothing, while NULL in a row is withheld.
with users as (
    select
        *,
        if(agent_id is null, 0, amount_yuan) as agency_yuan,
        if(bought_by = 'retailer', amount_yuan, 0) as retail_yuan
    from {{ ref('int_green_users') }}
),

bought as (
    select
        participant_id,
        month,
        {{ strict_sum('mwh') }} as mwh,
        {{ strict_sum('amount_yuan') }} as amount_yuan
    from {{ ref('int_green_books') }}
    group by participant_id, month
),

served as (
    select
        answering_id as participant_id,
        month,
        {{ strict_sum('metered_mwh') }} as mwh,
        {{ strict_sum('agency_yuan') }} as agency_yuan,
        {{ strict_sum('retail_yuan') }} as retail_yuan
    from users
    where not pays_outside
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
    union
    select
        participant_id,
        month
    from served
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
        if(users.month is null, 0, users.retail_yuan) as package_yuan,
        if(bought.month is null, 0, bought.mwh) as contract_mwh,
        if(bought.month is null, 0, bought.amount_yuan) as contract_yuan,
        if(served.month is null, 0, served.mwh) as served_mwh,
        if(served.month is null, 0, served.agency_yuan) as agency_yuan,
        if(served.month is null, 0, served.retail_yuan) as retail_yuan,
        if(heating.month is null, 0, heating.above_mwh) as above_mwh,
        if(heating.month is null, 0, heating.above_yuan) as above_yuan,
        heating.price as heating_price
    from buyers
    left join users on buyers.participant_id = users.participant_id and buyers.month = users.month
    left join bought on buyers.participant_id = bought.participant_id and buyers.month = bought.month
    left join served on buyers.participant_id = served.participant_id and buyers.month = served.month
    left join {{ ref('int_heating_positions') }} as heating
        on buyers.participant_id = heating.participant_id and buyers.month = heating.month
),

-- An agent gets what its users pay. A user on a government price pays that price in place of its own contracts.
credited as (
    select
        *,
        if(has_government_price, 0, served_mwh - contract_mwh - above_mwh) as unpriced_mwh,
        -agency_yuan - if(has_government_price, contract_yuan + above_yuan, 0) as recovered_yuan
    from positions
)

select
    participant_id,
    month,
    agent_id,
    {{ r3('metered_mwh') }} as metered_mwh,
    {{ r3('served_mwh') }} as served_mwh,
    {{ r3('contract_mwh') }} as contract_mwh,
    {{ r3('served_mwh - contract_mwh') }} as deviation_mwh,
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
    {{ r2('contract_yuan + above_yuan + metered_yuan + recovered_yuan') }} as total_yuan,
    {{ r2('package_yuan') }} as package_yuan,
    {{ r2('retail_yuan') }} as retail_income_yuan
from credited
