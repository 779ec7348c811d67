-- JJJ Art. 29, 32, 61, 69: the statement lines of users and of their agents.
with buyers as (
    select * from {{ ref('int_green_buyer_settlements') }}
),

collected as (
    select
        agent_id as participant_id,
        month,
        count(*) as users,
        {{ strict_sum('metered_mwh') }} as mwh
    from {{ ref('int_green_users') }}
    where agent_id is not null
    group by agent_id, month
),

recovered as (
    select
        buyers.*,
        collected.users,
        collected.mwh as users_mwh
    from buyers
    left join collected on buyers.participant_id = collected.participant_id and buyers.month = collected.month
    where coalesce(buyers.recovered_yuan <> 0, true)
),

listed as (
    select
        buyers.*,
        books.mwh as listing_mwh,
        books.mwh + buyers.heating_above_contract_mwh as used_mwh
    from buyers
    inner join {{ ref('int_green_books') }} as books
        on buyers.participant_id = books.participant_id and buyers.month = books.month and books.book = 'heating'
    where coalesce(buyers.heating_above_contract_mwh > 0, true)
)

select
    participant_id,
    month,
    'green_market_purchase' as line_type,
    contract_id as reference,
    mwh,
    price as price_yuan_per_mwh,
    amount_yuan,
    if(book = 'heating', 'JJJ Art. 69', 'JJJ Art. 61') as rule,
    case
        when coalesce(volume_formula = cast(mwh as string), volume_formula is null)
            then {{ say('{mwh} MWh × {price} = {amount_yuan}') }}
        else {{ say('{volume_formula} = {mwh} MWh × {price} = {amount_yuan}') }}
    end as formula,
    'buyer_pays_contract' as interpretations,
    source_file,
    source_line
from {{ ref('int_green_purchases') }}
where coalesce(mwh <> 0, true)
union all
select
    participant_id,
    month,
    'heating_above_contract' as line_type,
    '' as reference,
    heating_above_contract_mwh as mwh,
    heating_price_yuan_per_mwh as price_yuan_per_mwh,
    heating_above_contract_yuan as amount_yuan,
    'JJJ Art. 69' as rule,
    {{ say(
        '({used_mwh} − {listing_mwh}) = {heating_above_contract_mwh} MWh × {heating_price_yuan_per_mwh} = '
        '{heating_above_contract_yuan}'
    ) }} as formula,
    'heating_contracts_stand' as interpretations,
    null as source_file,
    null as source_line
from listed
union all
select
    participant_id,
    month,
    if(has_government_price, 'government_price_energy', 'agency_energy') as line_type,
    coalesce(agent_id, '') as reference,
    metered_mwh as mwh,
    price as price_yuan_per_mwh,
    amount_yuan,
    if(has_government_price, 'JJJ Art. 32', 'JJJ Art. 15, 29') as rule,
    {{ say('{metered_mwh} MWh × {price} = {amount_yuan}') }} as formula,
    if(has_government_price, 'government_price_replaces', 'agency_at_cost') as interpretations,
    source_file,
    source_line
from {{ ref('int_green_users') }}
where price is not null and coalesce(metered_mwh > 0, true)
union all
select
    participant_id,
    month,
    'agency_recovery' as line_type,
    '' as reference,
    -users_mwh as mwh,
    null as price_yuan_per_mwh,
    recovered_yuan as amount_yuan,
    'JJJ Art. 15, 32' as rule,
    {{ say('−Σ (n = {users}, {users_mwh} MWh) = {recovered_yuan}') }} as formula,
    'agency_at_cost' as interpretations,
    null as source_file,
    null as source_line
from recovered
where not has_government_price
union all
select
    participant_id,
    month,
    'government_price_offset' as line_type,
    '' as reference,
    -(contract_mwh + heating_above_contract_mwh) as mwh,
    null as price_yuan_per_mwh,
    recovered_yuan as amount_yuan,
    'JJJ Art. 32' as rule,
    {{ say('−({contract_yuan} + {heating_above_contract_yuan}) = {recovered_yuan}') }} as formula,
    'government_price_replaces' as interpretations,
    null as source_file,
    null as source_line
from recovered
where has_government_price
