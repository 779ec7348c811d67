-- Beijing 六(一), Tianjin 二: a retail contract binds a retail user to a retailer of its own market.
-- A generator in the user's place is left to the compliance check of Beijing 七(一).
with judged as (
    select
        bound.*,
        case
            when retailers.role <> 'retailer'
                then format('retailer_id {} is a {}, not a retailer', bound.retailer_id, retailers.role)
            when bound.role = 'generator' then null
            when bound.role <> 'retail_user'
                then format('{} is a {}, not a retail_user', bound.participant_id, bound.role)
            when retailers.market not in (bound.market, 'external')
                then format(
                    '{} is in market {} and its retailer {} in market {}',
                    bound.participant_id, bound.market, bound.retailer_id, retailers.market
                )
        end as cause,
        articles.value as article
    from retail_packages as bound
    asof join participant_periods as retailers
        on bound.retailer_id = retailers.participant_id and bound.month >= retailers.valid_from
    asof left join (from rule_terms where name = 'retail_party_article') as articles
        on bound.market = articles.market and bound.month >= articles.valid_from
)

select
    'error' as severity,
    'wrong_retail_party' as code,
    concat(cause, ' (' || article || ')', '.') as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
where cause is not null
