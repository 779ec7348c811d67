-- Beijing 七(二); Beijing 2026 八(二): contracts against last year's use. More contracts could still meet a limit, so
-- none is failed before its year has ended. An edition with a total_contract_cover applies contract_cover to annual
-- contracts alone, lets a volume at the limit pass, and includes agency purchase.
with annual as (
    select
        buyer_id,
        year(month) as year,
        sum(mwh) as mwh
    from {{ ref('int_contracts') }}
    where kind <> 'transfer' and year(signed_at) < year(month)
    group by buyer_id, year(month)
),

years as (
    select
        buyers.*,
        duties_citation.value || '(二)' as article,
        contract_cover.value as cover_share,
        total_contract_cover.value as total_cover_share,
        total_contract_cover.value is not null as has_two_limits,
        if(buyers.role = 'retail_user', buyers.contract_mwh, coalesce(annual.mwh, 0)) as annual_mwh
    from {{ ref('int_buyer_years') }} as buyers
    left join annual on buyers.participant_id = annual.buyer_id and buyers.year = annual.year
    {{ join_term('duties_citation', 'buyers.market', 'buyers.first_month') }}
    {{ join_parameter('contract_cover', 'buyers.market', 'buyers.first_month') }}
    {{ join_parameter('total_contract_cover', 'buyers.market', 'buyers.first_month') }}
    where buyers.market = 'beijing' and buyers.previous_year_mwh > 0
),

limits as (
    select
        *,
        'contract_cover' as check_code,
        {{ times('previous_year_mwh', 'cover_share') }} as required_mwh,
        if(has_two_limits, annual_mwh, contract_mwh) as counted_mwh
    from years
    where has_two_limits or role <> 'grid_agent'
    union all
    select
        *,
        'total_contract_cover' as check_code,
        {{ times('previous_year_mwh', 'total_cover_share') }} as required_mwh,
        contract_mwh as counted_mwh
    from years
    where has_two_limits
)

select
    check_code,
    participant_id,
    '' as reference,
    'year' as period,
    year_start as period_start,
    {{ r6('required_mwh') }} as limit_value,
    {{ r6('counted_mwh') }} as actual_value,
    'MWh' as unit,
    case
        when counted_mwh > required_mwh or (has_two_limits and counted_mwh = required_mwh) then true
        when has_ended then false
    end as passed,
    article as rule,
    source_file,
    source_line
from limits
