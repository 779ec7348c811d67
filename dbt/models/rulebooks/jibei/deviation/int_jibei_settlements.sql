-- Jibei 五1, 五2: each wholesale participant's month in total.
with deviations as (
    select
        participant_id,
        month,
        role,
        fund_group,
        is_by_period,
        is_on_agency,
        {{ strict_sum('metered_mwh') }} as period_mwh,
        {{ strict_sum('deviation_yuan') }} as deviation_yuan,
        {{ strict_sum('unassessed_yuan') }} as unassessed_yuan,
        {{ strict_sum('extra_cost_yuan') }} as extra_cost_yuan
    from {{ ref('int_jibei_deviation_costs') }}
    where projected_on is null
    group by participant_id, month, role, fund_group, is_by_period, is_on_agency
),

totals as (
    select
        deviations.*,
        settled.metered_mwh,
        contracts.month is not null as has_contracts,
        if(contracts.month is null, 0, contracts.contract_mwh) as contract_mwh,
        if(contracts.month is null, 0, contracts.contract_yuan) as contract_yuan,
        contracts.average_price,
        contracts.flat_average_price
    from deviations
    inner join {{ ref('int_participant_months') }} as settled
        on deviations.participant_id = settled.participant_id and deviations.month = settled.month
    left join {{ ref('int_jibei_contract_totals') }} as contracts
        on deviations.participant_id = contracts.participant_id and deviations.month = contracts.month
)

select
    participant_id,
    month,
    'jibei' as market,
    role,
    fund_group,
    is_on_agency,
    has_contracts,
    contract_mwh,
    metered_mwh,
    if(is_by_period, metered_mwh, period_mwh) as inside_mwh,
    if(is_on_agency, 0, metered_mwh - contract_mwh) as deviation_mwh,
    average_price,
    flat_average_price,
    contract_yuan,
    {{ r2('deviation_yuan') }} as deviation_yuan,
    {{ r2('unassessed_yuan') }} as unassessed_yuan,
    {{ r2('extra_cost_yuan') }} as extra_cost_yuan
from totals
