-- JJJ Art. 65: what a billed user's demand or capacity charge is worked out on, and its power-factor rate.
with terms as (
    select
        *,
        lead(valid_from, 1, date '9999-12-01') over (partition by participant_id order by valid_from) as superseded_on
    from {{ ref('stg_supply_terms') }}
),

rates as (
    select
        *,
        lead(power_factor, 1, 2) over (partition by standard order by power_factor) as next_power_factor
    from {{ ref('stg_power_factor_rates') }}
),

rate_table as (
    select count(*) > 0 as is_supplied from rates
),

described as (
    select
        users.participant_id,
        users.month,
        users.has_tariff,
        users.demand_yuan_per_kw,
        users.capacity_yuan_per_kva,
        coalesce(users.demand_yuan_per_kw, 0) + coalesce(users.capacity_yuan_per_kva, 0) > 0 as is_two_part,
        -- What a closed month charged is withheld, not dropped, when its terms have gone from the inputs.
        if(terms.valid_from is null, closed.basic_charge, terms.basic_charge) as chosen_charge,
        terms.capacity_kva,
        coalesce(readings.max_demand_kw, interval_demand.max_kw) as demand_kw,
        readings.max_demand_kw is null as is_demand_from_intervals,
        terms.power_factor_standard,
        if(
            terms.valid_from is null or not rate_table.is_supplied,
            coalesce(closed.has_power_factor, false),
            terms.power_factor_standard is not null
        ) as is_assessed,
        readings.power_factor,
        rates.rate as power_factor_rate,
        terms.source_file,
        terms.source_line
    from {{ ref('int_bill_tariffs') }} as users
    cross join rate_table
    left join terms on users.participant_id = terms.participant_id and {{ in_force('terms', 'users.month') }}
    left join {{ ref('stg_billing_readings') }} as readings
        on users.participant_id = readings.participant_id and users.month = readings.month
    left join {{ ref('int_closed_bills') }} as closed
        on users.participant_id = closed.participant_id and users.month = closed.month
    left join {{ ref('int_interval_demand') }} as interval_demand
        on users.participant_id = interval_demand.participant_id and users.month = interval_demand.month
    left join rates
        on
            terms.power_factor_standard = rates.standard
            and readings.power_factor >= rates.power_factor
            and readings.power_factor < rates.next_power_factor
)

select
    participant_id,
    month,
    has_tariff,
    is_two_part,
    chosen_charge as basic_charge,
    case chosen_charge when 'demand' then demand_kw when 'capacity' then capacity_kva end as basic_quantity,
    case chosen_charge when 'demand' then demand_yuan_per_kw when 'capacity' then capacity_yuan_per_kva end
        as basic_price,
    is_demand_from_intervals,
    power_factor_standard,
    is_assessed,
    power_factor,
    case when is_assessed then power_factor_rate else 0 end as power_factor_rate,
    source_file,
    source_line
from described
