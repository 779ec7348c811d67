-- Jibei 五2, 五5: why a deviation is withheld, and exemptions that were given but do not apply.
with deviations as (
    select * from {{ ref('int_jibei_deviations') }}
    where projected_on is null
),

unpriced as (
    select
        *,
        case when annual_price is null then period end as annual_period,
        case when monthly_price is null then period end as monthly_period
    from deviations
    where deviation_mwh <> 0 and highest_price is null
),

without_prices as (
    select
        participant_id,
        month,
        {{ plus_months('month', -1) }} as previous_month,
        {{ listed('annual_period') }} as annual_periods,
        {{ listed('monthly_period') }} as monthly_periods,
        bool_or(north_china_price is null) as lacks_north_china
    from unpriced
    group by participant_id, month
),

missing_prices as (
    select
        *,
        concat_ws(
            '; ',
            'annual (' || annual_periods || ')',
            'monthly (' || monthly_periods || ')',
            case when lacks_north_china then {{ say('north_china ({previous_month:month})') }} end
        ) as kinds
    from without_prices
),

-- A user without time of use is split too, where its retailer settles by period.
unsplit as (
    select distinct
        energy.participant_id,
        energy.month
    from {{ ref('int_period_energy') }} as energy
    inner join {{ ref('int_participant_months') }} as settled
        on energy.participant_id = settled.participant_id and energy.month = settled.month
    left join {{ ref('stg_retail_contracts') }} as bound
        on energy.participant_id = bound.participant_id and energy.month = bound.month
    left join {{ ref('int_jibei_parties') }} as retailers
        on bound.retailer_id = retailers.participant_id and energy.month = retailers.month
    where
        settled.market = 'jibei' and energy.mwh is null and settled.metered_mwh is not null
        and (settled.has_time_of_use or retailers.is_by_period) and not settled.is_on_agency
),

agents_without_meter as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jibei' and role = 'grid_agent' and not has_meter
),

unapplied as (
    select exemptions.*
    from {{ ref('stg_exemptions') }} as exemptions
    inner join {{ ref('int_jibei_settlements') }} as settled
        on exemptions.participant_id = settled.participant_id and exemptions.month = settled.month
    where exemptions.kind <> 'approved' or settled.fund_group = 'coal'
)

select
    {{ finding('blocker', 'jibei_price_missing', say(
        'The deviation of {participant_id} in {month:month} is withheld: reference_prices lacks {kinds} for jibei. '
        'The Jibei exchange (冀北电力交易中心) publishes them in its trading platform’s disclosures (信息披露).'
    ), participant_id='participant_id', month='month') }}
from missing_prices
union all
select
    {{ finding('blocker', 'jibei_periods_missing', say(
        'What rests on the energy of {participant_id} by period in {month:month} is withheld: one of its meters has '
        'no split by period. Give monthly_readings a period, as the grid reads them (分时抄表电量) for the exchange’s '
        'statement, or supply the month’s interval readings.'
    ), participant_id='participant_id', month='month') }}
from unsplit
union all
select
    {{ finding('blocker', 'agency_energy_missing', say(
        'The deviation of {participant_id} in {month:month} is withheld: Jibei settles agency purchase on its metered '
        'energy, and it has no valid meter. Supply one, with the month’s total in monthly_readings.'
    ), participant_id='participant_id', month='month') }}
from agents_without_meter
union all
select
    {{ finding('warning', 'exemption_not_applied', say(
        'The {kind} exemption of {participant_id} for {month:month} is left out: in Jibei’s wholesale market only '
        'approved ones count, and only for users and for generators with installed_capacity (Jibei 五5).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unapplied
