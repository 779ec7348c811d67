-- JJJ Art. 69: the weighted price of all a month's listings. For part of the market, it is the exchange's.
with listings as (
    select
        month,
        sum(mwh) as mwh,
        sum({{ times('mwh', 'price') }}) as value_yuan
    from {{ ref('int_contracts') }}
    where kind = 'heating_listing' and mwh > 0 and 'jjj_green' in (seller_market, buyer_market)
    group by month
)

select
    listings.month,
    {{ divide('listings.value_yuan', 'listings.mwh', 3) }} as price,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from listings
cross join {{ ref('stg_run_settings') }} as settings
where settings.whole_market
union all
select
    published.month,
    {{ r3('published.listing_price') }} as price,
    published.source_file,
    published.source_line
from {{ ref('stg_published_heating_totals') }} as published
cross join {{ ref('stg_run_settings') }} as settings
where not settings.whole_market and published.listing_price is not null
