-- Beijing 四; JJJ Art. 29, 31, 65: bills that are skipped, and parts of a bill that are withheld.
with tariffs as (
    select * from {{ ref('int_bill_tariffs') }}
),

terms as (
    select * from {{ ref('int_bill_terms') }}
),

unbilled as (
    select
        count(distinct users.participant_id) as user_count,
        min(users.participant_id) as example_id
    from {{ ref('int_participant_months') }} as users
    left join tariffs on users.participant_id = tariffs.participant_id and users.month = tariffs.month
    where users.role in ('direct_user', 'retail_user') and tariffs.month is null and not users.is_on_agency
),

unsplit as (
    select distinct
        tariffs.participant_id,
        tariffs.month,
        tariffs.region
    from {{ ref('int_bill_periods') }} as periods
    inner join tariffs on periods.participant_id = tariffs.participant_id and periods.month = tariffs.month
    where periods.mwh is null and periods.ratio <> 1 and periods.tou_yuan is null and tariffs.metered_mwh is not null
),

incomplete_basic_charges as (
    select
        *,
        case
            when basic_price is null then {{ say('Supply its price in tariffs, or clear supply_terms.basic_charge.') }}
            when basic_charge = 'demand'
                then {{ say('Supply billing_readings.max_demand_kw, or the whole month’s intervals of each meter.') }}
            else {{ say('Supply supply_terms.capacity_kva.') }}
        end as remedy
    from terms
    where has_tariff and basic_charge is not null and (basic_quantity is null or basic_price is null)
),

without_basic_charge as (
    select
        count(distinct participant_id) as user_count,
        min(participant_id) as example_id
    from terms
    where is_two_part and basic_charge is null
),

without_rate as (
    select
        *,
        case
            when power_factor_standard is null then {{ say('Supply its supply_terms.') }}
            when power_factor is null then {{ say('Supply billing_readings.power_factor.') }}
            else {{ say(
                'Supply a row of power_factor_rates for standard {power_factor_standard:trim} and power factor '
                '{power_factor:trim}.'
            ) }}
        end as remedy
    from terms
    where power_factor_rate is null
),

unassessed as (
    select
        count(distinct participant_id) as user_count,
        min(participant_id) as example_id
    from terms
    where power_factor_standard is not null and not is_assessed
)

select
    {{ finding('warning', 'bills_skipped', say(
        'The end-user bill (time of use, transmission, funds) is skipped for {user_count} user(s), such as '
        '{example_id}. It needs participants.tariff_class, and tariffs for the region and month.'
    )) }}
from unbilled
where user_count > 0
union all
select
    {{ finding('blocker', 'tariff_missing', say(
        'The bill of {participant_id} is withheld: tariffs has no row for {region}, class {tariff_class}, '
        '{month:month}.'
    ), participant_id='participant_id', month='month') }}
from tariffs
where not has_tariff
union all
select
    {{ finding('blocker', 'tou_ratios_missing', say(
        'The time-of-use lines of {participant_id} are withheld: tou_ratios has no class {tou_class} in force for '
        '{region} in {month:month}. Add it, or set tariffs.tou_class to another class or to flat_rate.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from tariffs
where has_tariff and peak_ratio is null
union all
select
    {{ finding('blocker', 'periods_missing', say(
        'The time-of-use lines of {participant_id} in {month:month} are withheld: one of its meters has no split by '
        'period. Give monthly_readings a period, or supply the whole month’s interval readings and tou_periods for '
        '{region}.'
    ), participant_id='participant_id', month='month') }}
from unsplit
union all
select
    {{ finding('blocker', 'flat_price_missing', say(
        'Part of the bill of {participant_id} is withheld: it has no energy price in {month:month}. '
        'Supply its contracts for the month.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_bills') }}
where energy_price_yuan_per_mwh is null and metered_mwh <> 0 and (tou_yuan is null or power_factor_yuan is null)
union all
select
    {{ finding('blocker', 'basic_charge_incomplete', say(
        'The {basic_charge} charge of {participant_id} in {month:month} is withheld. {remedy}'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from incomplete_basic_charges
union all
select
    {{ finding('warning', 'basic_charge_skipped', say(
        'The bills of {user_count} user(s) on a two-part tariff, such as {example_id}, lack the demand or capacity '
        'charge. Supply supply_terms.basic_charge.'
    )) }}
from without_basic_charge
where user_count > 0
union all
select
    {{ finding('blocker', 'power_factor_missing', say(
        'The power-factor adjustment of {participant_id} in {month:month} is withheld. {remedy}'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from without_rate
union all
select
    {{ finding('warning', 'power_factor_skipped', say(
        'The bills of {user_count} user(s) with a power-factor standard, such as {example_id}, are not adjusted. '
        'Supply power_factor_rates.'
    )) }}
from unassessed
where user_count > 0
