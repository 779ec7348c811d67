-- Beijing 2026 green 六: a carried fraction rests on both sides' energy in the contract's earlier months.
-- Only doubt about a reading is passed on: a price that is missing in one month moves no fraction.
with counts as (
    select * from {{ ref('int_certificate_counts') }}
    where is_carried
),

found as (
    select * from {{ ref('int_metering_findings') }}
    union all
    select * from {{ ref('stg_input_findings') }}
),

doubted_readings as (
    select distinct
        meters.participant_id,
        meters.month
    from found
    inner join {{ ref('int_meter_months') }} as meters
        on found.meter_id = meters.meter_id and found.month = meters.month
    where found.severity = 'blocker'
),

parties as (
    select
        counts.contract_id,
        counts.month,
        counts.run,
        if(ends.is_buyer, counts.buyer_id, counts.seller_id) as participant_id
    from counts
    cross join (values (true), (false)) as ends (is_buyer)
    union all
    select
        counts.contract_id,
        counts.month,
        counts.run,
        users.participant_id
    from counts
    inner join {{ ref('int_beijing_packages') }} as users
        on counts.buyer_id = users.retailer_id and counts.month = users.month
    where users.wanted_green_mwh > 0 or users.wanted_green_mwh is null
),

doubted as (
    select parties.*
    from parties
    inner join doubted_readings
        on parties.participant_id = doubted_readings.participant_id and parties.month = doubted_readings.month
)

select distinct
    'later' as step,
    doubted.participant_id as from_id,
    doubted.month as from_month,
    parties.participant_id as to_id,
    parties.month as to_month
from doubted
inner join parties
    on doubted.contract_id = parties.contract_id and doubted.run = parties.run and doubted.month < parties.month
