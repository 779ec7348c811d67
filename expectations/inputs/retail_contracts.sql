-- Each month of a user against its median, where it has three months or more.
select
    *,
    if(count(*) over own > 2, round(contract_mwh / nullif(median(contract_mwh) over own, 0), 2), null)
        as times_its_usual_volume
from retail_contracts
window own as (partition by participant_id)
