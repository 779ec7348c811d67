-- JJJ Art. 3: national and provincial subsidies are paid on all on-grid energy, whatever its tier (interpretation).
with rates as (
    select
        *,
        lead(valid_from, 1, date '9999-12-01')
            over (partition by participant_id, level order by valid_from) as superseded_on
    from {{ ref('stg_subsidy_rates') }}
)

select
    generators.participant_id,
    generators.month,
    rates.level,
    {{ r3('generators.metered_mwh') }} as mwh,
    {{ r3('rates.price') }} as price_yuan_per_mwh,
    {{ priced('generators.metered_mwh', 'rates.price') }} as amount_yuan,
    rates.source_file,
    cast(rates.source_line as integer) as source_line
from {{ ref('int_participant_months') }} as generators
inner join rates on generators.participant_id = rates.participant_id and {{ in_force('rates', 'generators.month') }}
where
    generators.market = 'jjj_green' and generators.role = 'generator'
    and coalesce(generators.month <= rates.valid_to, true)
