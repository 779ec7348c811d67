-- The months in which a participant is party to a wholesale or a retail contract.
select
    seller_id as participant_id,
    month
from {{ ref('stg_contracts') }}
union
select
    buyer_id,
    month
from {{ ref('stg_contracts') }}
union
select
    participant_id,
    month
from {{ ref('stg_retail_contracts') }}
union
select
    retailer_id,
    month
from {{ ref('stg_retail_contracts') }}
