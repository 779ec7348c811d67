-- JJJ Art. 29, 69: what each buyer bought for each class of user, and its weighted price.
select
    participant_id,
    month,
    book,
    {{ r3(strict_sum('mwh')) }} as mwh,
    {{ r2(strict_sum('amount_yuan')) }} as amount_yuan,
    {{ divide('sum(' ~ times('greatest(nominal_mwh, 0)', 'price') ~ ')', 'sum(greatest(nominal_mwh, 0))', 3) }} as price
from {{ ref('int_green_purchases') }}
group by participant_id, month, book
