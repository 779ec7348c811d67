-- Tianjin 2027 green Art. 29, 32: what a retailer allots of each green contract to each user. What it leaves unallotted
-- is spread in proportion to the room left in their packages. The contracts are spread as a running total, so that
-- the parts add up both for each contract and for each user.
with bought as (
    select
        participant_id as retailer_id,
        month,
        contract_id,
        book,
        mwh
    from {{ ref('int_tianjin_legs') }}
    where role = 'retailer' and kind = 'green' and mwh > 0
),

pairs as (
    select
        bought.*,
        users.participant_id,
        users.green_mwh,
        coalesce(stated.mwh, 0) as stated_mwh,
        bought.mwh - sum(coalesce(stated.mwh, 0)) over (partition by bought.contract_id, bought.month) as left_mwh,
        users.green_mwh - sum(coalesce(stated.mwh, 0)) over (partition by users.participant_id, users.month)
            as room_mwh,
        stated.source_file,
        stated.source_line
    from bought
    inner join {{ ref('stg_retail_contracts') }} as users
        on bought.retailer_id = users.retailer_id and bought.month = users.month
    left join {{ ref('stg_green_allocations') }} as stated
        on
            bought.contract_id = stated.contract_id and bought.month = stated.month
            and users.participant_id = stated.participant_id
    where users.green_mwh > 0 and users.package in ('price_and_share', 'price_all_in')
),

unallotted as (
    select
        retailer_id,
        month,
        contract_id,
        left_mwh,
        least(sum(room_mwh), sum(left_mwh) over (partition by retailer_id, month)) as spread_mwh
    from pairs
    group by retailer_id, month, contract_id, left_mwh
),

contract_parts as (
    {{ allocate('unallotted', 'spread_mwh', 'left_mwh', 'retailer_id, month', 'contract_id', 3, 'part_mwh') }}
),

running as (
    select
        pairs.*,
        sum(contract_parts.part_mwh) over (
            partition by pairs.participant_id, pairs.month order by pairs.contract_id
        ) as so_far_mwh
    from pairs
    inner join contract_parts on pairs.contract_id = contract_parts.contract_id and pairs.month = contract_parts.month
),

user_parts as (
    {{ allocate('running', 'so_far_mwh', 'room_mwh', 'contract_id, month', 'participant_id', 3, 'reached_mwh') }}
),

-- Where nothing is left, or there is no room, nothing is spread.
steps as (
    select
        *,
        coalesce(reached_mwh, 0)
        - coalesce(lag(reached_mwh) over (partition by participant_id, month order by contract_id), 0) as step_mwh
    from user_parts
)

select
    contract_id,
    month,
    participant_id,
    retailer_id,
    book,
    green_mwh,
    stated_mwh,
    {{ r3('stated_mwh + greatest(step_mwh, 0)') }} as allotted_mwh,
    source_file,
    source_line
from steps
where stated_mwh > 0 or step_mwh > 0
