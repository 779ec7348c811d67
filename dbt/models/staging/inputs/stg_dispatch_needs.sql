select * from {{ source('inputs', 'dispatch_needs') }}
