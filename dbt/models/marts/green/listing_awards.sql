select * from {{ ref('int_listing_awards') }}
