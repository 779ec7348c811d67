-- JJJ Art. 31: a green market user's trade price is its flat price. With several contracts it is their weighted price;
-- a heating user without a contract of its own is served under the month's heating listings (Art. 26).
with purchases as (
    select
        *,
        {{ times('mwh', 'price') }} as value_yuan
    from {{ ref('stg_contracts') }}
    where buyer_market = 'jjj_green' and kind <> 'transfer'
),

own as (
    select
        buyer_id,
        month,
        {{ divide('sum(value_yuan)', 'sum(mwh)', 3) }} as price
    from purchases
    group by buyer_id, month
),

listings as (
    select
        month,
        {{ divide('sum(value_yuan)', 'sum(mwh)', 3) }} as price
    from purchases
    where kind = 'heating_listing'
    group by month
)

select
    users.participant_id,
    users.month,
    coalesce(own.price, listings.price) as flat_price_yuan_per_mwh
from {{ ref('int_participant_months') }} as users
left join own on users.participant_id = own.buyer_id and users.month = own.month
left join listings on users.user_class = 'heating' and users.month = listings.month
where users.market = 'jjj_green' and users.role in ('direct_user', 'retail_user')
