-- Beijing 五(一), Tianjin 一(一): a deviation beyond the highest limit would have no price.
select
    'error' as severity,
    'ladder_without_last_band' as code,
    format(
        'The {} bands from {} stop at a rate of {}. Add a last row with an empty up_to_rate: '
        || 'the rows of one market and valid_from replace the whole ladder.',
        market, strftime(valid_from, '%Y-%m'), rtrim(rtrim(max(up_to_rate)::varchar, '0'), '.')
    ) as message,
    arg_max(source_file, up_to_rate) as file,
    arg_max(source_line, up_to_rate) as line
from deviation_bands
group by market, valid_from
having count(up_to_rate) = count(*)
