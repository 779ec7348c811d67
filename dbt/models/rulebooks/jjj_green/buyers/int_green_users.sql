-- JJJ Art. 15, 26, 32, 61: who buys for each user, and what the user pays on its metered energy.
with own_contracts as (
    select
        buyer_id as participant_id,
        month,
        bool_or(mwh > 0) as has_volume,
        bool_or(mwh > 0 and kind = 'heating_listing') as has_listing
    from {{ ref('int_contracts') }}
    group by buyer_id, month
),

arranged as (
    select
        users.*,
        coalesce(own_contracts.has_volume, false) as buys_for_itself,
        coalesce(own_contracts.has_listing, false) as has_listing,
        packages.retailer_id,
        retailers.month is not null as is_retailer_settled,
        packages.price_yuan_per_mwh as package_price,
        packages.energy_yuan + packages.deviation_yuan as package_yuan,
        government.price as government_price,
        government.source_file,
        government.source_line,
        case
            when packages.month is not null then 'retailer'
            when own_contracts.has_volume then 'itself'
            when users.agent_price is not null then 'agent'
            when government.month is not null then 'nobody'
            -- A contract of 0 MWh makes all its energy a deviation.
            when own_contracts.month is not null then 'itself'
            else 'nobody'
        end as bought_by
    from {{ ref('int_green_agents') }} as users
    left join own_contracts on users.participant_id = own_contracts.participant_id and users.month = own_contracts.month
    left join {{ ref('int_green_packages') }} as packages
        on users.participant_id = packages.participant_id and users.month = packages.month
    left join {{ ref('int_participant_months') }} as retailers
        on packages.retailer_id = retailers.participant_id and packages.month = retailers.month
    left join {{ ref('int_government_prices') }} as government
        on users.participant_id = government.participant_id and users.month = government.month
),

rated as (
    select
        *,
        case bought_by when 'retailer' then retailer_id when 'agent' then agent_id end as supplier_id,
        coalesce(government_price, case bought_by when 'retailer' then package_price when 'agent' then agent_price end)
            as price
    from arranged
)

select
    participant_id,
    month,
    book,
    metered_mwh,
    bought_by,
    buys_for_itself,
    supplier_id as agent_id,
    bought_by = 'nobody' and is_agent_in_doubt as is_agent_in_doubt,
    bought_by = 'retailer' and not is_retailer_settled as pays_outside,
    coalesce(supplier_id, participant_id) as answering_id,
    -- A heating user that bought its energy in some other way does not pay for it a second time.
    book = 'heating' and if(bought_by = 'itself', has_listing or not buys_for_itself, bought_by <> 'nobody')
        as is_paid_as_heating,
    government_price is not null as has_government_price,
    {{ r3('price') }} as price,
    case
        when bought_by = 'retailer' then package_yuan
        when price is not null then {{ priced('metered_mwh', 'price') }}
        when bought_by = 'itself' or is_on_agency or metered_mwh = 0 then 0
    end as amount_yuan,
    source_file,
    source_line
from rated
