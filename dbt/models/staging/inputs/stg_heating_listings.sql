select * from {{ source('inputs', 'heating_listings') }}
