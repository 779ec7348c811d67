-- JJJ Art. 60, 61, 66: books that open after January lack what the year's earlier months left behind.
with books as (
    select
        min(month) as opening_month,
        {{ plus_months('min(month)', -1) }} as month_before
    from {{ ref('int_market_months') }}
    where market = 'jjj_green' and is_settled
),

late_books as (
    select
        books.*,
        years.year,
        years.january,
        years.is_cleared
    from books
    inner join {{ ref('int_green_years') }} as years on year(books.opening_month) = years.year
    where books.opening_month > years.january
),

in_service_before as (
    select phases.participant_id
    from {{ ref('stg_installed_capacity') }} as phases
    inner join late_books
        on phases.commissioned_on < late_books.opening_month and coalesce(phases.retired_on > late_books.january, true)
    union
    select if(contracts.kind = 'transfer', contracts.buyer_id, contracts.seller_id) as participant_id
    from {{ ref('int_contracts') }} as contracts
    inner join late_books on contracts.month between late_books.january and late_books.month_before
    where contracts.mwh > 0
),

generators as (
    select
        settled.participant_id,
        late_books.year,
        late_books.is_cleared,
        min(settled.month) as first_month,
        max(settled.month) as last_month
    from {{ ref('int_participant_months') }} as settled
    inner join in_service_before on settled.participant_id = in_service_before.participant_id
    inner join late_books on year(settled.month) = late_books.year
    inner join {{ ref('stg_participant_periods') }} as earlier
        on settled.participant_id = earlier.participant_id and {{ in_force('earlier', 'late_books.month_before') }}
    where settled.market = 'jjj_green' and settled.role = 'generator' and earlier.market = settled.market
    group by settled.participant_id, late_books.year, late_books.is_cleared
),

given as (
    select
        participant_id,
        year,
        min(month) as month,
        count(delivered_mwh) > 0 as has_deliveries
    from {{ ref('int_opening_lots') }}
    group by participant_id, year
),

openings as (
    select
        generators.*,
        given.has_deliveries
    from generators
    left join given on generators.participant_id = given.participant_id and generators.year = given.year
),

unused as (
    select lots.*
    from {{ ref('stg_opening_lots') }} as lots
    left join given on lots.participant_id = given.participant_id and lots.month = given.month
    where given.month is null
)

select
    {{ finding('blocker', 'opening_lots_missing', say(
        'The books of {participant_id} open in {first_month:month}, but it was in service earlier that year, so its '
        'tiers are provisional. Give the lots that it carries in, in opening_lots; a row with open_mwh 0 says that '
        'there are none.'
    ), participant_id='participant_id', month='first_month') }}
from openings
where has_deliveries is null
union all
select
    {{ finding('blocker', 'opening_deliveries_missing', say(
        'The clearing of {year} needs the heating, bilateral and excess volume that {participant_id} delivered before '
        '{first_month:month}. Give delivered_mwh in opening_lots; 0 says that there was none.'
    ), participant_id='participant_id', month='last_month') }}
from openings
where is_cleared and not has_deliveries
union all
select
    {{ finding('warning', 'opening_lots_unused', say(
        '{month:month} is not the first month of its year in which {participant_id} is settled as a green power '
        'generator, so this row is left out.'
    ), file='source_file', line='source_line', participant_id='participant_id') }}
from unused
