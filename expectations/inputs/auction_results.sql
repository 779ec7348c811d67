-- Each result against its market's median, where there are three or more.
select
    *,
    if(count(*) over own > 2, round(price / nullif(median(price) over own, 0), 2), null) as times_its_usual_price
from auction_results
window own as (partition by market)
