-- JJJ Art. 57: the input rows behind each statement; a closed month's are those that it was closed on.
select sources.*
from {{ ref('int_statement_sources') }} as sources
cross join {{ ref('int_closing_horizon') }} as horizon
where sources.month > horizon.last_closed_month
union all
select * from {{ ref('stg_frozen_sources') }}
