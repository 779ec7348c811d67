-- Tianjin 2027 Art. 40(二), 41(五), 43: who is settled by the books in each month, with that month's base price and
-- the price of over-use, which is the same for all.
select
    settled.*,
    prices.price as base_price,
    over_use_factor.value as over_use_factor,
    {{ r3(times('prices.price', 'over_use_factor.value')) }} as over_use_price,
    prices.source_file as price_file,
    prices.source_line as price_line
from {{ ref('int_participant_months') }} as settled
left join {{ ref('stg_reference_prices') }} as prices
    on settled.market = prices.market and settled.month = prices.month and prices.kind = 'base'
{{ join_parameter('over_use_factor', 'settled.market', 'settled.month') }}
where settled.market = 'tianjin' and settled.wholesale_method = 'books'
