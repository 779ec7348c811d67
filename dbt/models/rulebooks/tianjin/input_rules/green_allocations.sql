-- Tianjin 2027 green Art. 29: a retailer allots its own green contracts to its own users, within both their volumes.
with reduced as (
    select contract_id, month, sum(mwh) as mwh from contract_reductions group by all
),

allotted as (
    select
        allotments.*,
        bought.kind,
        bought.buyer_id,
        bought.mwh - coalesce(reduced.mwh, 0) as contract_mwh,
        users.retailer_id,
        users.market = 'tianjin' and users.package in ('price_and_share', 'price_all_in') as has_green_value,
        coalesce(users.green_mwh, 0) as green_mwh,
        sum(allotments.mwh) over (partition by contract_id, month) as from_contract_mwh,
        sum(allotments.mwh) over (partition by participant_id, month) as to_user_mwh
    from green_allocations as allotments
    left join contracts as bought using (contract_id, month)
    left join reduced using (contract_id, month)
    left join retail_packages as users using (participant_id, month)
),

judged as (
    select
        *,
        case
            when kind is distinct from 'green' then format('{} is not a green contract of that month', contract_id)
            when retailer_id is distinct from buyer_id
                then format('{} is not a user of {}, the buyer of {}, that month', participant_id, buyer_id, contract_id)
            when not has_green_value then format('{} has no Tianjin package with green value', participant_id)
            when from_contract_mwh > contract_mwh
                then format(
                    '{} MWh in all are allotted of {}, which has {} MWh',
                    from_contract_mwh::varchar, contract_id, contract_mwh::varchar
                )
            when to_user_mwh > green_mwh
                then format(
                    '{} MWh in all are allotted to {}, whose green_mwh is {}',
                    to_user_mwh::varchar, participant_id, green_mwh::varchar
                )
        end as fault
    from allotted
)

select
    'error' as severity,
    'invalid_allotment' as code,
    fault || ' (Tianjin 2027 green Art. 29).' as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
where fault is not null
