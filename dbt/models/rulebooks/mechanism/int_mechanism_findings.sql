-- Mechanism 三(八), 四(十一): what withholds a difference or leaves it in doubt, and energy that is sold twice.
with settlements as (
    select * from {{ ref('int_mechanism_settlements') }}
),

-- The blocker names no generator, because the rest of a statement does not rest on the average.
without_average as (
    select distinct
        market,
        month,
        technology
    from settlements
    where average_price is null and coalesce(mechanism_mwh <> 0, true)
),

green as (
    select
        seller_id,
        month,
        sum(mwh) as green_mwh
    from {{ ref('int_contracts') }}
    where kind = 'green'
    group by seller_id, month
),

overlapping as (
    select
        settlements.*,
        green.green_mwh
    from settlements
    inner join green on settlements.participant_id = green.seller_id and settlements.month = green.month
    where settlements.mechanism_mwh > 0 and settlements.mechanism_mwh + green.green_mwh > settlements.eligible_mwh
),

-- What a closed month billed is not reversed because its terms have gone from the inputs.
without_terms as (
    select billed.*
    from {{ ref('int_billed_lines') }} as billed
    inner join {{ ref('int_participant_months') }} as settled
        on billed.participant_id = settled.participant_id and billed.month = settled.month
    left join settlements on billed.participant_id = settlements.participant_id and billed.month = settlements.month
    where billed.line_type = 'mechanism_difference' and billed.amount_yuan <> 0 and settlements.month is null
),

-- An agreement lasts a year, so one that was not entered again looks just like one that has ended.
lapsed as (
    select
        settled.participant_id,
        min(settled.month) as month
    from {{ ref('int_participant_months') }} as settled
    inner join {{ ref('stg_mechanism_terms') }} as previous
        on settled.participant_id = previous.participant_id and year(settled.month) = previous.year + 1
    left join settlements on settled.participant_id = settlements.participant_id and settled.month = settlements.month
    where settled.role = 'generator' and previous.ratio > 0 and settlements.month is null
    group by settled.participant_id, previous.year
)

select
    {{ finding('blocker', 'mechanism_average_missing', say(
        'Market {market} has no {technology}_average for {month:month}, so the mechanism price of its {technology} '
        'generators is withheld. The exchange gives it to the grid each month as 市场交易均价, which the grid prints '
        'on the 差价结算 statement. Supply it in reference_prices.'
    ), month='month') }}
from without_average
union all
select
    {{ finding('blocker', 'mechanism_month_missing', say(
        'The mechanism energy of {participant_id} in {month:month} is withheld: its annual cap rests on '
        '{first_missing_month:month}, whose energy is not known. Supply the readings of that month.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from settlements
where mechanism_mwh is null and claim_mwh is not null
union all
select
    {{ finding('blocker', 'mechanism_opening_missing', say(
        '{participant_id} was running in {year} before its first month here, so what is left of its annual cap in '
        '{month:month} is not known. Supply opening_mwh in mechanism_terms, even if it is 0.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from settlements
where opens_late and mechanism_mwh <> 0
union all
select
    {{ finding('blocker', 'price_looks_per_kwh', say(
        'The mechanism price of {participant_id}, {mechanism_price:trim}, is read as yuan/MWh but looks like '
        'yuan/kWh. If it is, say so in the header, as in 机制电价(元/千瓦时).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from settlements
where mechanism_price > 0 and mechanism_price < 2
union all
select
    {{ finding('warning', 'mechanism_overlaps_green', say(
        '{participant_id} has {mechanism_mwh} MWh of mechanism energy and {green_mwh} MWh of green contracts in '
        '{month:month}, together more than the {eligible_mwh} MWh that it generated. Energy that is traded as green '
        'is barred from the mechanism (Mechanism 四(十一)).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from overlapping
union all
select
    {{ finding('warning', 'mechanism_terms_lapsed', say(
        '{participant_id} had mechanism_terms the year before, but has none for {month:year}, so it gets no mechanism '
        'price. Supply the row, with a ratio of 0 if it has left the mechanism.'
    ), participant_id='participant_id', month='month') }}
from lapsed
union all
select
    {{ finding('blocker', 'mechanism_terms_missing', say(
        '{participant_id} was billed the mechanism price for {month:month}, but has no mechanism_terms for that year. '
        'Put the row back, with a ratio of 0 to reverse it.'
    ), participant_id='participant_id', month='month') }}
from without_terms
