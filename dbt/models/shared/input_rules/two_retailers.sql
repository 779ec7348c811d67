select
    'error' as severity,
    'two_retailers' as code,
    concat(
        participant_id, ' has two retailers in ', strftime(month, '%Y-%m'), ': ', later.retailer_id, ' here, and ',
        earlier.retailer_id, ' in ', earlier.source_file, ', line ', earlier.source_line,
        '. A user has one retailer at a time (Beijing 六, Tianjin 二).'
    ) as message,
    later.source_file as file,
    later.source_line as line,
    participant_id,
    month
from retail_contracts as later
join retail_contracts as earlier using (participant_id, month)
where
    later.retailer_id <> earlier.retailer_id
    and (later.source_file, later.source_line) > (earlier.source_file, earlier.source_line)
