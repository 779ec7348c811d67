-- Beijing 六(一), Tianjin 二(一): retail users with a meter or a contract in a month, but no package to settle it by.
-- An edition that prices such users itself has no missing_package_article.
select
    settled.participant_id,
    settled.month,
    settled.metered_mwh,
    missing_package_article.value as article
from {{ ref('int_participant_months') }} as settled
{{ join_term('missing_package_article', 'settled.market', 'settled.month') }}
left join {{ ref('stg_retail_contracts') }} as packages
    on settled.participant_id = packages.participant_id and settled.month = packages.month
where
    settled.role = 'retail_user' and missing_package_article.value is not null and packages.month is null
    and not settled.is_on_agency and coalesce(settled.metered_mwh <> 0, true)
