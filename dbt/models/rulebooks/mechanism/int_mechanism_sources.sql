-- Mechanism 三(八)2: the published average behind a generator's month. Its line names the row of its terms.
select
    participant_id,
    month,
    'reference_prices' as input,
    technology || '_average' as reference,
    {{ trimmed('average_price') }} as figures,
    average_file as source_file,
    average_line as first_line,
    average_line as last_line,
    1 as row_count
from {{ ref('int_mechanism_settlements') }}
where average_price is not null
