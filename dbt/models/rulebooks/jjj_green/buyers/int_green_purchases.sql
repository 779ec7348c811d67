-- JJJ Art. 61, 69: a buyer pays its contract volume at the contract price (interpretation).
-- A listing counts after the heating cut. A book holds the contracts that serve one class of user.
with sides as (
    select
        contracts.*,
        buyers.participant_id,
        1 as direction
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as buyers
        on contracts.buyer_id = buyers.participant_id and contracts.month = buyers.month
    where buyers.market = 'jjj_green' and buyers.role <> 'generator'
    union all
    select
        contracts.*,
        givers.participant_id,
        -1 as direction
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as givers
        on contracts.seller_id = givers.participant_id and contracts.month = givers.month
    where givers.market = 'jjj_green' and givers.role <> 'generator'
),

purchases as (
    select
        sides.*,
        sides.direction * case
            when sides.kind <> 'heating_listing' then sides.mwh
            when cuts.whole_market then cuts.settled_mwh
            -- It pays for its users' energy in the end, so it need not wait for the exchange to publish the cut.
            else coalesce(cuts.settled_mwh, sides.mwh)
        end as paid_mwh,
        case when cuts.whole_market or cuts.settled_mwh is not null then cuts.volume_formula end as volume_formula
    from sides
    left join {{ ref('int_heating_cuts') }} as cuts on sides.contract_id = cuts.contract_id and sides.month = cuts.month
    where sides.mwh > 0
)

select
    participant_id,
    month,
    contract_id,
    kind,
    case kind when 'heating_listing' then 'heating' when 'olympic' then 'olympic' else 'general' end as book,
    kind <> 'green' and seller_market = 'jjj_green' and seller_role = 'generator' as is_within_market,
    {{ r3('direction * mwh') }} as nominal_mwh,
    {{ r3('paid_mwh') }} as mwh,
    price,
    {{ priced('paid_mwh', 'price') }} as amount_yuan,
    volume_formula,
    source_file,
    source_line
from purchases
