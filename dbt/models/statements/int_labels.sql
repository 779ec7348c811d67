{{ from_rulebooks('labels') }}
union all
select * from {{ ref('closing_labels') }}
