-- Jibei 三(六), 五: each participant's energy in each period that it settles in; NULL where a meter cannot be split.
-- A retailer's is its users', and a generator's is what stayed in the province.
with settled as (
    select
        parties.*,
        settled.is_on_agency,
        -- An agent's energy is metered like anyone's: without a meter it is unknown.
        if(parties.role = 'grid_agent' and not settled.has_meter, null, settled.metered_mwh) as metered_mwh
    from {{ ref('int_jibei_parties') }} as parties
    inner join {{ ref('int_participant_months') }} as settled
        on parties.participant_id = settled.participant_id and parties.month = settled.month
),

party_periods as (
    select * from {{ ref('int_jibei_party_periods') }}
),

of_users as (
    select
        energy.participant_id,
        energy.month,
        party_periods.at_voltage as period,
        energy.mwh
    from {{ ref('int_period_energy') }} as energy
    inner join party_periods
        on
            energy.participant_id = party_periods.participant_id and energy.month = party_periods.month
            and energy.period = party_periods.period
),

with_retailers as (
    select * from of_users
    union all
    select
        bound.retailer_id as participant_id,
        of_users.month,
        of_users.period,
        of_users.mwh
    from of_users
    inner join {{ ref('stg_retail_contracts') }} as bound
        on of_users.participant_id = bound.participant_id and of_users.month = bound.month
),

by_period as (
    select
        party_periods.participant_id,
        party_periods.month,
        party_periods.counts_as as period,
        case when count(used.mwh) = count(used.period) then coalesce(sum(used.mwh), 0) end as mwh
    from party_periods
    left join with_retailers as used
        on
            party_periods.participant_id = used.participant_id and party_periods.month = used.month
            and party_periods.period = used.period
    group by party_periods.participant_id, party_periods.month, party_periods.counts_as
)

select
    settled.participant_id,
    settled.month,
    settled.role,
    settled.is_by_period,
    settled.is_on_agency,
    settled.fund_group,
    by_period.period,
    cast(case
        when settled.metered_mwh is null then null
        when settled.is_by_period then by_period.mwh
        when exported.month is null then settled.metered_mwh
        else settled.metered_mwh - exported.mwh
    end as decimal(18, 3)) as mwh
from settled
inner join by_period on settled.participant_id = by_period.participant_id and settled.month = by_period.month
left join {{ ref('int_jibei_exported_energy') }} as exported
    on settled.participant_id = exported.participant_id and settled.month = exported.month
