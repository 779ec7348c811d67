-- Beijing 四; JJJ Art. 29, 31, 65: bills that are skipped, and parts of a bill that are withheld.
{% set at_user = {'participant_id': 'participant_id', 'month': 'month'} %}
{% set at_row = {'file': 'source_file', 'line': 'source_line', 'participant_id': 'participant_id', 'month': 'month'} %}
{% set when = month_label('month') %}

with tariffs as (
    select * from {{ ref('int_bill_tariffs') }}
),

terms as (
    select * from {{ ref('int_bill_terms') }}
),

unbilled as (
    select
        users.participant_id,
        users.month
    from {{ ref('int_participant_months') }} as users
    left join tariffs on users.participant_id = tariffs.participant_id and users.month = tariffs.month
    where users.role in ('direct_user', 'retail_user') and tariffs.month is null
),

unsplit as (
    select distinct
        tariffs.participant_id,
        tariffs.month,
        tariffs.region
    from {{ ref('int_bill_periods') }} as periods
    inner join tariffs on periods.participant_id = tariffs.participant_id and periods.month = tariffs.month
    where periods.mwh is null and periods.ratio <> 1 and tariffs.metered_mwh is not null
)

select
    {{ finding('warning', 'bills_skipped', say(
        'The end-user bill (time of use, transmission, funds) is skipped for {} user(s), such as {}. '
        ~ 'It needs participants.tariff_class, and tariffs for the region and month.',
        'count(distinct participant_id)', 'min(participant_id)'
    )) }}
from unbilled
having count(*) > 0
union all
select
    {{ finding('blocker', 'tariff_missing', say(
        'The bill of {} is withheld: tariffs has no row for {}, class {}, {}.',
        'participant_id', 'region', 'tariff_class', when
    ), **at_user) }}
from tariffs
where not has_tariff
union all
select
    {{ finding('blocker', 'tou_ratios_missing', say(
        'The time-of-use lines of {} are withheld: tou_ratios has no class {} in force for {} in {}. '
        ~ 'Add it, or set tariffs.tou_class to another class or to flat_rate.',
        'participant_id', 'tou_class', 'region', when
    ), **at_row) }}
from tariffs
where has_tariff and peak_ratio is null
union all
select
    {{ finding('blocker', 'periods_missing', say(
        'The time-of-use lines of {} in {} are withheld: one of its meters has no split by period. '
        ~ 'Give monthly_readings a period, or supply interval readings and tou_periods for {}.',
        'participant_id', when, 'region'
    ), **at_user) }}
from unsplit
union all
select
    {{ finding('blocker', 'flat_price_missing', say(
        'Part of the bill of {} is withheld: it has no energy price in {}. Supply its contracts for the month.',
        'participant_id', when
    ), **at_user) }}
from {{ ref('int_bills') }}
where energy_price_yuan_per_mwh is null and metered_mwh <> 0 and (tou_yuan is null or power_factor_yuan is null)
union all
select
    {{ finding('blocker', 'basic_charge_incomplete', say(
        'The {} charge of {} in {} is withheld. Supply {}.', 'basic_charge', 'participant_id', when,
        "case
            when basic_price is null then 'its price in tariffs, or clear supply_terms.basic_charge'
            when basic_charge = 'demand' then 'billing_readings.max_demand_kw, or interval readings for each meter'
            else 'supply_terms.capacity_kva'
        end"
    ), **at_row) }}
from terms
where has_tariff and basic_charge is not null and (basic_quantity is null or basic_price is null)
union all
select
    {{ finding('warning', 'basic_charge_skipped', say(
        'The bills of {} user(s) on a two-part tariff, such as {}, lack the demand or capacity charge. '
        ~ 'Supply supply_terms.basic_charge.', 'count(distinct participant_id)', 'min(participant_id)'
    )) }}
from terms
where is_two_part and basic_charge is null
having count(*) > 0
union all
select
    {{ finding('blocker', 'power_factor_missing', say(
        'The power-factor adjustment of {} in {} is withheld. Supply {}.', 'participant_id', when,
        "case when power_factor is null then 'billing_readings.power_factor' else " ~ say(
            'a row of power_factor_rates for standard {} and power factor {}',
            trimmed('power_factor_standard'), trimmed('power_factor')
        ) ~ ' end'
    ), **at_row) }}
from terms
where power_factor_rate is null
union all
select
    {{ finding('warning', 'power_factor_skipped', say(
        'The bills of {} user(s) with a power-factor standard, such as {}, are not adjusted. Supply power_factor_rates.',
        'count(distinct participant_id)', 'min(participant_id)'
    )) }}
from terms
where power_factor_standard is not null and not is_assessed
having count(*) > 0
