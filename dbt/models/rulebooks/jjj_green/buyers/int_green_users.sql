-- JJJ Art. 15, 26, 32: who buys for each metered user, and the price that the user pays on its metered energy.
with books as (
    select * from {{ ref('int_green_books') }}
),

buyers as (
    select distinct
        participant_id,
        month
    from books
),

users as (
    select
        *,
        case when user_class in ('heating', 'olympic') then user_class else 'general' end as book
    from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role not in ('generator', 'retailer') and has_meter
),

-- Where nobody is named, the agent is the only grid company buying for that class: for heating anywhere, else in the
-- user's region (interpretation).
grid_books as (
    select
        books.*,
        case when books.book = 'heating' then 'all' else agents.region end as area
    from books
    inner join {{ ref('int_participant_months') }} as agents
        on books.participant_id = agents.participant_id and books.month = agents.month
    where agents.role = 'grid_agent'
),

sole_grids as (
    select
        month,
        book,
        area,
        min(participant_id) as agent_id
    from grid_books
    group by month, book, area
    having count(*) = 1
),

government as (
    select
        *,
        lead(valid_from, 1, date '9999-12-01')
            over (partition by region, user_class order by valid_from) as superseded_on
    from {{ ref('stg_government_prices') }}
),

represented as (
    select
        users.participant_id,
        users.month,
        users.book,
        users.metered_mwh,
        buyers.participant_id is not null as buys_for_itself,
        coalesce(buyers.participant_id, retail.retailer_id, named.agent_id, sole_grids.agent_id) as agent_id,
        government.price as government_price,
        government.source_file,
        government.source_line
    from users
    left join buyers on users.participant_id = buyers.participant_id and users.month = buyers.month
    left join {{ ref('stg_retail_contracts') }} as retail
        on users.participant_id = retail.participant_id and users.month = retail.month
    left join {{ ref('stg_green_agents') }} as named on users.participant_id = named.participant_id
    left join sole_grids
        on
            users.month = sole_grids.month and users.book = sole_grids.book
            and sole_grids.area = case when users.book = 'heating' then 'all' else users.region end
    left join government
        on
            users.region = government.region and users.user_class = government.user_class and users.role <> 'grid_agent'
            and {{ in_force('government', 'users.month') }} and coalesce(users.month <= government.valid_to, true)
),

with_price as (
    select
        represented.*,
        case when not represented.buys_for_itself then books.participant_id end as buying_agent_id,
        coalesce(represented.government_price, case when not represented.buys_for_itself then books.price end) as price
    from represented
    left join books
        on
            represented.agent_id = books.participant_id and represented.month = books.month
            and represented.book = books.book
)

select
    participant_id,
    month,
    book,
    metered_mwh,
    buying_agent_id as agent_id,
    coalesce(buying_agent_id, participant_id) as answering_id,
    government_price is not null as has_government_price,
    price,
    case when price is null then 0 else {{ priced('metered_mwh', 'price') }} end as amount_yuan,
    source_file,
    source_line
from with_price
