-- Jibei 五3: each retail user's month. Its retailer's gain on deviation is what its users pay for it, less its own
-- extra cost. It keeps at most K × that cost, and the rest goes back to those users by what they paid.
with totals as (
    select
        participant_id,
        month,
        {{ strict_sum('deviation_mwh') }} as deviation_mwh,
        {{ strict_sum('energy_yuan') }} as energy_yuan,
        {{ strict_sum('deviation_yuan') }} as deviation_yuan
    from {{ ref('int_jibei_retail_periods') }}
    group by participant_id, month
),

users as (
    select
        packages.participant_id,
        packages.month,
        packages.retailer_id,
        packages.is_retailer_held,
        packages.metered_mwh,
        -- With no exemption the net deviation does not depend on how the volumes are split.
        if(packages.granted_mwh = 0, packages.raw_mwh, totals.deviation_mwh) as deviation_mwh,
        totals.energy_yuan,
        totals.deviation_yuan,
        case
            when count(totals.deviation_yuan) over customers = count(*) over customers
                then sum(totals.deviation_yuan) over customers
        end as all_deviation_yuan,
        retailers.extra_cost_yuan,
        months.deviation_gain_share,
        {{ priced('retailers.extra_cost_yuan', 'months.deviation_gain_share') }} as gain_limit_yuan
    from {{ ref('int_jibei_retail_prices') }} as packages
    inner join totals on packages.participant_id = totals.participant_id and packages.month = totals.month
    inner join {{ ref('int_jibei_months') }} as months on packages.month = months.month
    left join {{ ref('int_jibei_settlements') }} as retailers
        on packages.retailer_id = retailers.participant_id and packages.month = retailers.month
    window customers as (partition by packages.retailer_id, packages.month)
),

gains as (
    select
        *,
        all_deviation_yuan - extra_cost_yuan - gain_limit_yuan as excess_yuan
    from users
),

allocated as (
    {{ allocate('gains', 'excess_yuan', 'deviation_yuan', 'retailer_id, month', 'participant_id', 2, 'part_yuan') }}
)

select
    participant_id,
    month,
    retailer_id,
    is_retailer_held,
    metered_mwh,
    deviation_mwh,
    {{ r2('energy_yuan') }} as energy_yuan,
    {{ r2('deviation_yuan') }} as deviation_yuan,
    all_deviation_yuan,
    extra_cost_yuan,
    deviation_gain_share,
    cast(if(not is_retailer_held or deviation_yuan = 0 or excess_yuan <= 0, 0, part_yuan) as decimal(18, 2))
        as refund_yuan
from allocated
