-- Beijing 六(一), Tianjin 二: a retail contract binds a retail user to a retailer of its own market.
-- A generator in the user's place is left to the compliance check of Beijing 七(一).
with judged as (
    select
        bound.*,
        case
            when retailers.role <> 'retailer'
                then format('retailer_id {} is a {}, not a retailer', bound.retailer_id, retailers.role)
            when users.role = 'generator' then null
            when users.role <> 'retail_user'
                then format('{} is a {}, not a retail_user', bound.participant_id, users.role)
            when retailers.market not in (users.market, 'external')
                then format(
                    '{} is in market {} and its retailer {} in market {}',
                    bound.participant_id, users.market, bound.retailer_id, retailers.market
                )
        end as cause,
        case when users.market = 'tianjin' then 'Tianjin 二' else 'Beijing 六(一)' end as article
    from retail_contracts as bound
    inner join participants as users on bound.participant_id = users.participant_id
    inner join participants as retailers on bound.retailer_id = retailers.participant_id
)

select
    'error' as severity,
    'wrong_retail_party' as code,
    format('{} ({}).', cause, article) as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
where cause is not null
