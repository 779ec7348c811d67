-- JJJ Art. 60, 62, 63: what generators' tiers assume or leave unpaid.
with estimated as (
    select
        *,
        year - 1 as last_year
    from {{ ref('int_green_years') }}
    where is_price_estimated and settled_months > 0
),

lapsed as (
    select
        participant_id,
        december as month,
        sum(if(tier = 'guaranteed', lapsed_mwh, 0)) as guaranteed_mwh,
        sum(if(tier = 'guaranteed', 0, lapsed_mwh)) as contract_mwh
    from {{ ref('int_green_lot_balances') }}
    where lapsed_mwh > 0
    group by participant_id, december
)

select
    {{ finding('warning', 'excess_price_estimated', say(
        'green_years gives no excess_price for {year}. It is estimated as {excess_price}, the lowest bilateral price '
        'of {last_year} in this workspace.'
    ), file='source_file', line='source_line') }}
from estimated
union all
select
    {{ finding('warning', 'volume_lapsed', say(
        '{participant_id} ends {month:year} with {guaranteed_mwh} MWh of guaranteed and {contract_mwh} MWh of contract '
        'volume undelivered. It lapses unpaid (JJJ Art. 63).'
    ), participant_id='participant_id', month='month') }}
from lapsed
