-- Beijing 2026 annex Art. 21: the benchmark ships from 2026-01, so only an edition that is moved earlier can lack it.
select
    {{ finding('blocker', 'renewable_benchmark_missing', say(
        "The deviation of {participant_id} in {month:month} is withheld. Supply Beijing's coal benchmark in "
        'benchmark_prices; the municipal Development and Reform Commission publishes it.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_local_renewables') }}
where benchmark_price is null and deviation_mwh <> 0
