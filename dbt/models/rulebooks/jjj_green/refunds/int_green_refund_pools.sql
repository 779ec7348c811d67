-- JJJ Art. 66, 67: F, m1 and m2 of a cleared year: the workspace's sums or, for part of the market, the exchange's.
with own as (
    select
        year,
        {{ strict_sum('contribution_yuan') }} as pool_yuan,
        {{ strict_sum('heating_mwh') }} as heating_mwh,
        {{ strict_sum('bilateral_mwh') }} as bilateral_mwh
    from {{ ref('int_green_refund_claims') }}
    group by year
),

pools as (
    select
        years.year,
        if(years.whole_market, own.pool_yuan, published.pool_yuan) as pool_yuan,
        if(years.whole_market, own.heating_mwh, published.heating_mwh) as heating_mwh,
        if(years.whole_market, own.bilateral_mwh, published.bilateral_mwh) as bilateral_mwh,
        years.alpha,
        years.excess_price,
        not years.whole_market as is_published
    from {{ ref('int_green_years') }} as years
    inner join own on years.year = own.year
    left join {{ ref('stg_published_green_totals') }} as published on years.year = published.year
),

weighted as (
    select
        *,
        {{ refund_weight('alpha', 'heating_mwh', 'bilateral_mwh') }} as weight_mwh
    from pools
)

select
    cast(year as integer) as year,
    {{ r2('pool_yuan') }} as pool_yuan,
    {{ r3('heating_mwh') }} as heating_mwh,
    {{ r3('bilateral_mwh') }} as bilateral_mwh,
    {{ r3('excess_price') }} as excess_price_yuan_per_mwh,
    {{ r6('alpha') }} as alpha,
    weight_mwh,
    cast(case when weight_mwh = 0 then pool_yuan when weight_mwh > 0 then 0 end as decimal(18, 2)) as unallocated_yuan,
    is_published
from weighted
