-- Tianjin 2027 Art. 46(四): energy that is corrected after the look-back period is priced at its month's agency price.
-- The month's energy lines are restated like any others, so this amount is the difference from that, on top of
-- what earlier late corrections have billed.
with horizon as (
    select * from {{ ref('int_closing_horizon') }}
),

expired as (
    select
        parties.participant_id,
        parties.month,
        parties.metered_mwh
    from {{ ref('int_tianjin_parties') }} as parties
    cross join horizon
    {{ join_parameter('correction_months', 'parties.market', 'parties.month') }}
    where
        parties.role <> 'grid_agent' and not parties.is_on_agency
        and (year(horizon.booked_month) - year(parties.month)) * 12 + month(horizon.booked_month) - month(parties.month)
        > correction_months.value
),

lines as (
    select * from {{ ref('int_tianjin_wholesale_lines') }}
    union all
    select * from {{ ref('int_tianjin_package_lines') }}
    union all
    select * from {{ ref('int_tianjin_retail_lines') }}
),

restated as (
    select
        participant_id,
        month,
        {{ strict_sum('amount_yuan') }} as amount_yuan
    from lines
    group by participant_id, month
),

-- The volumes of the energy lines sum to the metered energy, apart from a retail deviation's.
billed as (
    select
        participant_id,
        month,
        sum(if(line_type in ('retail_deviation', 'late_correction'), 0, mwh)) as mwh,
        sum(if(line_type = 'late_correction', 0, amount_yuan)) as amount_yuan,
        sum(if(line_type = 'late_correction', amount_yuan, 0)) as late_yuan
    from {{ ref('int_billed_lines') }}
    where
        line_type in (
            'wholesale_contract', 'wholesale_transfer', 'exempt_energy', 'deviation', 'generator_contract',
            'generator_transfer', 'generator_deviation', 'retail_energy', 'retail_deviation', 'unpackaged_energy',
            'late_correction'
        )
    group by participant_id, month
),

changes as (
    select
        expired.participant_id,
        expired.month,
        expired.metered_mwh - coalesce(billed.mwh, 0) as change_mwh,
        if(restated.month is null, 0, restated.amount_yuan) - coalesce(billed.amount_yuan, 0) as change_yuan,
        coalesce(billed.late_yuan, 0) as billed_yuan,
        prices.price as agency_price,
        prices.source_file,
        prices.source_line
    from expired
    left join restated on expired.participant_id = restated.participant_id and expired.month = restated.month
    left join billed on expired.participant_id = billed.participant_id and expired.month = billed.month
    left join {{ ref('stg_reference_prices') }} as prices
        on prices.market = 'tianjin' and prices.kind = 'agency' and expired.month = prices.month
)

select
    *,
    cast(
        billed_yuan + if(change_mwh <> 0, {{ priced('change_mwh', 'agency_price') }} - change_yuan, 0) as decimal(18, 2)
    ) as amount_yuan
from changes
where change_mwh <> 0 or billed_yuan <> 0
