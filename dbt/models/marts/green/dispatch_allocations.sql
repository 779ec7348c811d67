select * from {{ ref('int_dispatch_allocations') }}
