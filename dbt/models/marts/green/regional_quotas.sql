select * from {{ ref('int_regional_quotas') }}
