-- JJJ Art. 66, 67: F, m1 and m2 of a cleared year: the workspace's sums or, for part of the market, the exchange's.
{% set totals = {'pool_yuan': 'contribution_yuan', 'heating_mwh': 'heating_mwh', 'bilateral_mwh': 'bilateral_mwh'} %}

with own as (
    select
        {% for total, part in totals.items() %}
            {{ strict_sum(part) }} as {{ total }},
        {% endfor %}
        year
    from {{ ref('int_green_refund_claims') }}
    group by year
),

pools as (
    select
        {% for total in totals %}
            case when years.whole_market then own.{{ total }} else published.{{ total }} end as {{ total }},
        {% endfor %}
        years.year,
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
    {{ r2('case when weight_mwh = 0 then pool_yuan when weight_mwh > 0 then 0 end') }} as unallocated_yuan,
    is_published
from weighted
