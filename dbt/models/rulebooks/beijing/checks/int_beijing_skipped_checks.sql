-- Beijing 二(一), 七(二): one warning for each check that lacks an optional input.
with years as (
    select * from {{ ref('int_buyer_years') }}
    where market = 'beijing'
),

without_history as (
    select count(distinct participant_id) as skipped_count
    from years
    where role in ('direct_user', 'retailer') and previous_year_mwh is null
),

without_agency as (
    select count(distinct participant_id) as skipped_count
    from years
    where role = 'grid_agent' and not exists (select 1 from {{ ref('stg_agency_purchases') }})
)

select
    {{ finding('warning', 'wholesale_check_skipped', say(
        'Not checked: contract_cover (participants: {skipped_count}). Supply previous_year_mwh in user_years.'
    )) }}
from without_history
where skipped_count > 0
union all
select
    {{ finding('warning', 'wholesale_check_skipped', say(
        'Not checked: agency_voltage (grid agents: {skipped_count}). Supply agency_purchases.'
    )) }}
from without_agency
where skipped_count > 0
