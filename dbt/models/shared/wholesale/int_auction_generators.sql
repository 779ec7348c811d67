-- Tianjin 一(二), read into Beijing 五: a generator's output above or below its contracts goes at the auction price.
select
    *,
    {{ priced_if_any('deviation_mwh', 'auction_price_yuan_per_mwh') }} as deviation_yuan
from {{ ref('int_unbanded_positions') }}
where role = 'generator' and not is_priced_apart
