-- Beijing 五(一), Tianjin 一(一): every deviation must fall in some band.
select
    'error' as severity,
    'ladder_without_last_band' as code,
    format(
        'The bands of {} from {} end at a rate of {}. Give the whole ladder, with up_to_rate empty in its last row.',
        market, strftime(valid_from, '%Y-%m'), max(up_to_rate)::varchar
    ) as message,
    arg_max(source_file, up_to_rate) as file,
    arg_max(source_line, up_to_rate) as line
from deviation_bands
group by market, valid_from
having count(up_to_rate) = count(*)
