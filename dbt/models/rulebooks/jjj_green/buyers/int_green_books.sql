-- JJJ Art. 29, 69: what each buyer bought for each class of user, and its weighted price.
with purchases as (
    select
        *,
        greatest(nominal_mwh, 0) as bought_mwh
    from {{ ref('int_green_purchases') }}
),

books as (
    select
        participant_id,
        month,
        book,
        {{ strict_sum('mwh') }} as mwh,
        {{ strict_sum('amount_yuan') }} as amount_yuan,
        sum(bought_mwh) as bought_mwh,
        sum({{ times('bought_mwh', 'price') }}) as bought_yuan
    from purchases
    group by participant_id, month, book
)

select
    participant_id,
    month,
    book,
    {{ r3('mwh') }} as mwh,
    {{ r2('amount_yuan') }} as amount_yuan,
    {{ divide('bought_yuan', 'bought_mwh', 3) }} as price
from books
