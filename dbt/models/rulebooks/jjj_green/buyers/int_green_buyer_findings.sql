-- JJJ Art. 24, 69: buyers' energy that is not priced.
with unpriced as (
    select
        year(month) as year,
        sum(abs(unpriced_mwh)) as mwh
    from {{ ref('int_green_buyer_settlements') }}
    where unpriced_mwh <> 0
    group by year(month)
)

select
    {{ finding('warning', 'deviation_unpriced', say(
        'In {year}, {mwh} MWh of green power buyers’ deviation from their contracts is unpriced: the text breaks off '
        'in Art. 69. See unpriced_mwh in green_buyer_settlements.'
    )) }}
from unpriced
