-- Tianjin 2027 Art. 41(五), 42(三), 43, 44, 45(二): each book's deviation at its flat price, and what that price gains
-- the fund. Approved exemptions (Tianjin 三) relieve the conventional book; a retailer's are not projected.
-- A month on agency purchase has no deviation (notice 二).
with users_exempt as (
    select
        retailer_id,
        month,
        {{ strict_sum('approved_exempt_mwh') }} as exempt_mwh
    from {{ ref('int_retail_deviations') }}
    group by retailer_id, month
),

relieved as (
    select
        books.*,
        over_use_factor.value as over_use_factor,
        under_use_factor.value as under_use_factor,
        cast(case
            when books.book <> 'conventional' or books.is_on_agency then 0
            when books.role = 'direct_user'
                then {{ exempted('books.used_mwh - books.contract_mwh', 'coalesce(own.approved_mwh, 0)') }}
            when books.day is not null or users_exempt.month is null then 0
            else users_exempt.exempt_mwh
        end as decimal(18, 3)) as exempt_mwh
    from {{ ref('int_tianjin_book_use') }} as books
    left join {{ ref('int_exemptions') }} as own
        on books.participant_id = own.participant_id and books.month = own.month
    left join users_exempt on books.participant_id = users_exempt.retailer_id and books.month = users_exempt.month
    {{ join_parameter('over_use_factor', 'books.market', 'books.month') }}
    {{ join_parameter('under_use_factor', 'books.market', 'books.month') }}
),

deviations as (
    select
        *,
        cast(if(is_on_agency, 0, used_mwh - contract_mwh - exempt_mwh) as decimal(18, 3)) as deviation_mwh
    from relieved
),

compared as (
    select
        *,
        if(deviation_mwh < 0 and average_price < base_price, average_price, base_price) as reference_price,
        case when deviation_mwh > 0 then over_use_factor when deviation_mwh < 0 then under_use_factor end as factor
    from deviations
),

with_prices as (
    select
        *,
        {{ r3(times('reference_price', 'factor')) }} as deviation_price
    from compared
)

select
    *,
    {{ priced_if_any('deviation_mwh', 'deviation_price') }} as deviation_yuan,
    {{ priced_if_any('deviation_mwh', 'coalesce(average_price, base_price)') }} as at_average_yuan,
    {{ priced_if_any('deviation_mwh', 'deviation_price - base_price') }} as gain_yuan
from with_prices
