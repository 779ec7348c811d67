-- Beijing green 六; Beijing 2026 六(三), annex Art. 21: the input rows behind certificates, a shared margin and a local
-- renewable's deviation.
with used as (
    select
        if(ends.is_buyer, counts.buyer_id, counts.seller_id) as participant_id,
        counts.month,
        'green_volumes' as input,
        counts.contract_id as reference,
        {{ say('{counts.seller_side_mwh:trim} MWh, {counts.buyer_side_mwh:trim} MWh') }} as figures,
        stated.source_file,
        stated.source_line
    from {{ ref('int_certificate_counts') }} as counts
    inner join {{ ref('stg_green_volumes') }} as stated
        on counts.contract_id = stated.contract_id and counts.month = stated.month
    cross join (values (true), (false)) as ends (is_buyer)
    union all
    select
        margins.participant_id,
        margins.month,
        'rule_parameters' as input,
        average_spread.name as reference,
        {{ trimmed('average_spread.value') }} as figures,
        average_spread.source_file,
        average_spread.source_line
    from {{ ref('int_shared_margins') }} as margins
    {{ join_parameter('average_spread', "'beijing'", 'margins.month') }}
    where margins.is_chosen and average_spread.value is not null
    union all
    select
        generators.participant_id,
        generators.month,
        'benchmark_prices' as input,
        benchmarks.region as reference,
        {{ trimmed('benchmarks.price') }} as figures,
        benchmarks.source_file,
        benchmarks.source_line
    from {{ ref('int_local_renewables') }} as generators
    inner join {{ ref('stg_benchmark_prices') }} as benchmarks
        on benchmarks.region = 'beijing' and {{ in_force('benchmarks', 'generators.month') }}
)

select
    *,
    source_line as first_line,
    source_line as last_line,
    1 as row_count
from used
