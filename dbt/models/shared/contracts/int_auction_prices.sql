-- Tianjin 一(二), 一(三): a month's auction price is the volume-weighted price of all its zones.
with totals as (
    select
        market,
        month,
        sum({{ times('mwh', 'price') }}) as value_yuan,
        sum(mwh) as mwh,
        -- A month's only price needs no volume to weigh it.
        case when count(mwh) < count(*) and min(price) = max(price) then min(price) end as only_price
    from {{ ref('stg_auction_results') }}
    group by market, month
)

select
    market,
    month,
    coalesce(only_price, {{ divide('value_yuan', 'mwh', 3) }}) as auction_price
from totals
where mwh > 0 or only_price is not null
