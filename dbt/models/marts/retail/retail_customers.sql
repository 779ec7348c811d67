-- Beijing 六, Tianjin 二: a user has one retailer at a time. What it settled with another is not this one's to see.
with contracts as (
    select * from {{ ref('stg_retail_contracts') }}
),

closed_contracts as (
    select * from {{ ref('stg_frozen_sources') }}
    where input = 'retail_contracts'
),

adjustments as (
    select * from {{ ref('adjustments') }}
),

customers as (
    select
        contracts.participant_id,
        contracts.month,
        contracts.retailer_id,
        count(closed_contracts.reference) > 0 as was_closed_with_another
    from contracts
    left join closed_contracts
        on
            contracts.participant_id = closed_contracts.participant_id
            and contracts.month = closed_contracts.month
            and contracts.retailer_id <> closed_contracts.reference
    group by contracts.participant_id, contracts.month, contracts.retailer_id
),

adjusted_for_others as (
    select distinct
        booked.participant_id,
        booked.month
    from customers as booked
    inner join adjustments
        on booked.participant_id = adjustments.participant_id and booked.month = adjustments.booked_month
    left join customers as corrected
        on
            adjustments.participant_id = corrected.participant_id
            and adjustments.month = corrected.month
            and booked.retailer_id = corrected.retailer_id
            and not corrected.was_closed_with_another
    where corrected.month is null
)

select
    customers.participant_id,
    customers.month,
    customers.retailer_id,
    customers.was_closed_with_another,
    adjusted_for_others.month is not null as books_others_adjustments
from customers
left join adjusted_for_others
    on customers.participant_id = adjusted_for_others.participant_id and customers.month = adjusted_for_others.month
