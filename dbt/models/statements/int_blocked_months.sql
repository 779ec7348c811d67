-- The participant-months that a blocker touches directly: by naming the participant, or an input row that it rests on.
with blockers as (
    select * from {{ ref('int_findings') }}
    where severity = 'blocker'
),

settled as (
    select * from {{ ref('int_participant_months') }}
),

-- A closed statement of somebody who is no longer settled at all leaves a hole in every sum over its market.
dropped as (
    select closed.*
    from {{ ref('stg_frozen_statements') }} as closed
    inner join blockers on closed.participant_id = blockers.participant_id and closed.month = blockers.month
    left join settled on closed.participant_id = settled.participant_id and closed.month = settled.month
    where
        blockers.code in ('unknown_meter', 'closed_contracts_missing', 'closed_file_missing')
        and settled.month is null
),

-- A rulebook's own blocker names whom it touches, or withholds just what it has to.
of_rows as (
    select distinct
        file,
        line
    from {{ ref('stg_input_findings') }}
    where severity = 'blocker' and participant_id is null and file is not null and meter_id is null
),

-- A market's published prices count for all of its wholesale side, whichever of them a rulebook uses.
market_prices as (
    select
        market,
        month,
        source_file,
        source_line
    from {{ ref('stg_auction_results') }}
    union all
    select
        market,
        month,
        source_file,
        source_line
    from {{ ref('stg_reference_prices') }}
),

rests_on as (
    select
        participant_id,
        month,
        source_file,
        first_line,
        last_line
    from {{ ref('int_statement_sources') }}
    union all
    select
        participant_id,
        month,
        source_file,
        source_line as first_line,
        source_line as last_line
    from {{ ref('int_market_lines') }}
    union all
    select
        settled.participant_id,
        settled.month,
        prices.source_file,
        prices.source_line as first_line,
        prices.source_line as last_line
    from settled
    inner join market_prices as prices on settled.market = prices.market and settled.month = prices.month
    where settled.role <> 'retail_user'
    union all
    select
        settled.participant_id,
        settled.month,
        benchmarks.source_file,
        benchmarks.source_line as first_line,
        benchmarks.source_line as last_line
    from settled
    inner join {{ ref('stg_benchmark_prices') }} as benchmarks
        on settled.region = benchmarks.region and {{ in_force('benchmarks', 'settled.month') }}
)

select
    settled.participant_id,
    settled.month
from settled
inner join blockers on settled.participant_id = blockers.participant_id
where coalesce(blockers.month, settled.month) = settled.month
union
select
    rests_on.participant_id,
    rests_on.month
from rests_on
inner join of_rows on rests_on.source_file = of_rows.file
where coalesce(of_rows.line between rests_on.first_line and rests_on.last_line, true)
union
select
    closed.participant_id,
    closed.month
from {{ ref('stg_frozen_statements') }} as closed
inner join dropped on closed.market = dropped.market and closed.month = dropped.month
