-- Tianjin 三, Beijing 五(三): each retail user's package, and its use against its contract, less exemptions.
-- Only the approved part also relieves its retailer.
with bound as (
    select
        packages.*,
        settled.market,
        settled.edition,
        settled.benchmark_price,
        -- Beijing 2026 八(八): a month of an earlier year keeps the energy that was billed.
        {{ r3('settled.metered_mwh - coalesce(corrections.corrected_mwh, 0)') }} as metered_mwh,
        {{ r3('settled.metered_mwh - coalesce(corrections.corrected_mwh, 0) - packages.contract_mwh') }} as raw_mwh,
        coalesce(exemptions.approved_mwh, 0) as approved_mwh,
        coalesce(exemptions.approved_mwh + exemptions.negotiated_mwh, 0) as granted_mwh
    from {{ ref('stg_retail_contracts') }} as packages
    inner join {{ ref('int_participant_months') }} as settled
        on packages.participant_id = settled.participant_id and packages.month = settled.month
    left join {{ ref('int_exemptions') }} as exemptions
        on packages.participant_id = exemptions.participant_id and packages.month = exemptions.month
    left join {{ ref('int_earlier_year_energy') }} as corrections
        on packages.participant_id = corrections.participant_id and packages.month = corrections.month
    where settled.role = 'retail_user'
),

relieved as (
    select
        *,
        {{ exempted('raw_mwh', 'approved_mwh') }} as approved_exempt_mwh,
        {{ exempted('raw_mwh', 'granted_mwh') }} as exempt_mwh
    from bound
)

select
    *,
    cast(raw_mwh - exempt_mwh as decimal(18, 3)) as deviation_mwh
from relieved
