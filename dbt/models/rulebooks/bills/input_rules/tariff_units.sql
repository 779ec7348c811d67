-- Grids publish their tariffs for each kWh. For each MWh, no transmission price is a yuan or two, and the other parts
-- are not below a tenth of a yuan in all of a file's rows.
with parts as (
    unpivot tariffs
    on regional_fee, regional_loss, line_loss, transmission, system_operation, government_funds
    into name part value price
),

suspect as (
    select * from parts
    where price <> 0
    qualify if(part = 'transmission', price < 2, max(abs(price)) over (partition by source_file, part) < 0.1)
)

select
    'blocker' as severity,
    'price_looks_per_kwh' as code,
    format(
        '{} is read as yuan/MWh but looks like yuan/kWh. If it is, say so in the header, as in 输配电价(元/千瓦时).',
        string_agg(part, ', ' order by part)
    ) as message,
    source_file as file,
    source_line as line,
    month
from suspect
group by source_file, source_line, month
