select * from {{ source('inputs', 'listing_subscriptions') }}
