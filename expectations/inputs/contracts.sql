-- Each month of a contract against its median, where it has three months or more.
select
    contracts.*,
    buyer_id as participant_id,
    if(count(*) over own > 2, round(mwh / nullif(median(mwh) over own, 0), 2), null) as times_its_usual_volume,
    if(count(*) over own > 2, round(price / nullif(median(price) over own, 0), 2), null) as times_its_usual_price
from contracts
window own as (partition by contract_id)
