-- Tianjin 2027 Art. 46(二): the base price behind each statement, and the allotments behind each green value.
with allotments as (
    select
        allotments.*,
        if(sides.is_user, allotments.participant_id, allotments.retailer_id) as party_id
    from {{ ref('int_tianjin_allotments') }} as allotments
    cross join (values (true), (false)) as sides (is_user)
    where allotments.stated_mwh > 0
),

by_file as (
    select
        party_id,
        month,
        contract_id,
        source_file,
        sum(stated_mwh) as mwh,
        min(source_line) as first_line,
        max(source_line) as last_line,
        count(*) as row_count
    from allotments
    group by party_id, month, contract_id, source_file
)

select
    participant_id,
    month,
    'reference_prices' as input,
    'base' as reference,
    {{ trimmed('base_price') }} as figures,
    price_file as source_file,
    price_line as first_line,
    price_line as last_line,
    1 as row_count
from {{ ref('int_tianjin_parties') }}
where base_price is not null and role <> 'grid_agent'
union all
select
    party_id as participant_id,
    month,
    'green_allocations' as input,
    contract_id as reference,
    {{ say('{mwh:trim} MWh') }} as figures,
    source_file,
    first_line,
    last_line,
    row_count
from by_file
