-- Tianjin 2027 Art. 41(一), 42(二): energy fills the green books first, pro rata if it is short, and the rest is
-- conventional. A direct user's green books take their contract volumes, and a retailer's its users' green use.
with contracts as (
    select
        participant_id,
        month,
        book,
        sum(mwh) as contract_mwh,
        sum(value_yuan) as value_yuan,
        sum(amount_yuan) as contract_yuan
    from {{ ref('int_tianjin_legs') }}
    group by participant_id, month, book
),

held as (
    select
        positions.*,
        books.book,
        {{ r3('coalesce(contracts.contract_mwh, 0)') }} as contract_mwh,
        {{ r2('coalesce(contracts.contract_yuan, 0)') }} as contract_yuan,
        case
            when contracts.contract_mwh > 0 then {{ divide('contracts.value_yuan', 'contracts.contract_mwh', 3) }}
        end as average_price,
        case
            when books.book = 'conventional' then 0
            when positions.role = 'direct_user' then coalesce(contracts.contract_mwh, 0)
            when users.month is null then 0
            when positions.day is null then users.used_mwh
            else users.allowed_mwh
        end as room_mwh
    from {{ ref('int_tianjin_positions') }} as positions
    cross join (values ('inside_green'), ('outside_green'), ('conventional')) as books (book)
    left join contracts
        on
            positions.participant_id = contracts.participant_id and positions.month = contracts.month
            and books.book = contracts.book
    left join {{ ref('int_tianjin_retailer_green_use') }} as users
        on positions.participant_id = users.retailer_id and positions.month = users.month and books.book = users.book
),

with_room as (
    select
        *,
        case
            when count(room_mwh) over all_books = count(*) over all_books then sum(room_mwh) over all_books
        end as green_room_mwh
    from held
    window all_books as (partition by participant_id, month, day)
),

with_green as (
    select
        *,
        {{ smaller('energy_mwh', 'green_room_mwh') }} as green_mwh
    from with_room
),

filled as (
    {{ allocate('with_green', 'green_mwh', 'room_mwh', 'participant_id, month, day', 'book', 3, 'filled_mwh') }}
)

select
    participant_id,
    month,
    day,
    book,
    market,
    role,
    is_on_agency,
    base_price,
    price_basis,
    contract_mwh,
    contract_yuan,
    average_price,
    energy_mwh,
    cast(case
        when book = 'conventional' then energy_mwh - green_mwh
        when room_mwh = 0 then 0
        else filled_mwh
    end as decimal(18, 3)) as used_mwh
from filled
