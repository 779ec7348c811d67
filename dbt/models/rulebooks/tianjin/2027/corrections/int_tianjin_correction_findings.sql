-- Tianjin 2027 Art. 46(四): a late correction cannot be priced without its month's agency price.
select
    {{ finding('blocker', 'agency_price_missing', say(
        'The energy of {participant_id} in {month:month} is corrected after the look-back period, so it is priced at '
        'that month’s agency purchase price. The Tianjin grid publishes it in its monthly 代理购电 tariff. Supply it '
        'in reference_prices, as the kind agency.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_tianjin_late_corrections') }}
where change_mwh <> 0 and agency_price is null
