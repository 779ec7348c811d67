-- JJJ Art. 15, 26: the agent of each user that has no retailer, and the price that it would pass on (interpretation).
with users as (
    select
        *,
        case when user_class in ('heating', 'olympic') then user_class else 'general' end as book
    from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and (role in ('direct_user', 'retail_user') or (role = 'grid_agent' and has_meter))
),

books as (
    select * from {{ ref('int_green_books') }}
),

-- Where nobody is named, it is the only grid company that buys for the user's class in its region or, for heating,
-- the only one anywhere.
grids as (
    select
        users.participant_id,
        users.month,
        count(*) as anywhere,
        min(agents.participant_id) as any_id,
        count(case when agents.region = users.region then 1 end) as in_region,
        min(case when agents.region = users.region then agents.participant_id end) as regional_id
    from users
    inner join books on users.month = books.month and users.book = books.book
    inner join {{ ref('int_participant_months') }} as agents
        on books.participant_id = agents.participant_id and books.month = agents.month
    where agents.role = 'grid_agent' and (users.book = 'heating' or users.region = agents.region)
    group by users.participant_id, users.month
),

represented as (
    select
        users.*,
        grids.month is not null as has_grid_buyers,
        case
            when named.agent_id is not null then named.agent_id
            when grids.in_region = 1 then grids.regional_id
            when grids.anywhere = 1 then grids.any_id
        end as agent_id
    from users
    left join {{ ref('stg_green_agents') }} as named on users.participant_id = named.participant_id
    left join grids on users.participant_id = grids.participant_id and users.month = grids.month
)

select
    represented.participant_id,
    represented.month,
    represented.role,
    represented.book,
    represented.metered_mwh,
    represented.is_on_agency,
    represented.agent_id,
    represented.agent_id is null and represented.has_grid_buyers as is_agent_in_doubt,
    coalesce(books.price, listings.price) as agent_price
from represented
left join {{ ref('stg_participant_periods') }} as agents
    on represented.agent_id = agents.participant_id and {{ in_force('agents', 'represented.month') }}
left join books
    on represented.agent_id = books.participant_id and represented.month = books.month and represented.book = books.book
left join {{ ref('int_listing_prices') }} as listings
    on
        represented.month = listings.month and represented.book = 'heating'
        and agents.market = 'jjj_green' and agents.role in ('grid_agent', 'retailer')
