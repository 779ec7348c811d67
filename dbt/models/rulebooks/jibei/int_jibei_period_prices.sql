-- Jibei 五1, 五3: what a user that settles by period pays for a MWh in each, which its bill must not float again.
-- A direct user's is its own average, or the price of its deviation in a period without one.
with prices as (
    select
        participant_id,
        month,
        period,
        coalesce(average_price, {{ divide('deviation_yuan', 'deviation_mwh', 3) }}) as price
    from {{ ref('int_jibei_deviation_costs') }}
    where projected_on is null and role = 'direct_user' and is_by_period
    union all
    select
        participant_id,
        month,
        period,
        price
    from {{ ref('int_jibei_retail_periods') }}
    where is_by_period
)

select
    party_periods.participant_id,
    party_periods.month,
    party_periods.period,
    prices.price as price_yuan_per_mwh
from {{ ref('int_jibei_party_periods') }} as party_periods
inner join prices
    on
        party_periods.participant_id = prices.participant_id and party_periods.month = prices.month
        and party_periods.counts_as = prices.period
