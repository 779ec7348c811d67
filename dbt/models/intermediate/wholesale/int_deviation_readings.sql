-- Beijing 五(一), Tianjin 一: every way to read the bands and the price. All are computed; the chosen one settles.
select
    markets.market,
    bands.deviation_bands,
    prices.deviation_price,
    case markets.market
        {% for market in ['beijing', 'tianjin'] %}
            when '{{ market }}'
                then
                    bands.deviation_bands = settings.{{ market }}_deviation_bands
                    and prices.deviation_price = settings.{{ market }}_deviation_price
        {% endfor %}
    end as is_chosen
from (values ('beijing'), ('tianjin')) as markets (market)
cross join (values ('whole'), ('marginal')) as bands (deviation_bands)
cross join (values ('extreme'), ('average')) as prices (deviation_price)
cross join {{ source('inputs', 'run_settings') }} as settings
