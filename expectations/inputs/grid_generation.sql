-- Each month against its technology's median, where there are three or more.
select
    *,
    if(count(*) over own > 2, round(on_grid_mwh / nullif(median(on_grid_mwh) over own, 0), 2), null)
        as times_its_usual_volume
from grid_generation
window own as (partition by technology)
