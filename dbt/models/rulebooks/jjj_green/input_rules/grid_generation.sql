select
    'error' as severity,
    'on_grid_above_generation' as code,
    concat('on_grid_mwh, ', on_grid_mwh, ', is above generation_mwh, ', generation_mwh, ' (JJJ Art. 59).') as message,
    source_file as file,
    source_line as line,
    month
from grid_generation
where on_grid_mwh > generation_mwh
