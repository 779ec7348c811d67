-- Mechanism 三(八)3: each month of an agreement's year, and the energy that it claims before the annual cap.
-- A month in which the plant was running, but which is not settled here, claims an unknown volume.
with terms as (
    select * from {{ ref('stg_mechanism_terms') }}
),

generators as (
    select * from {{ ref('int_participant_months') }}
    where role = 'generator'
),

exported as (
    {{ from_rulebooks('exported_energy') }}
),

month_numbers as (
    {{ month_numbers() }}
),

calendar as (
    select
        terms.*,
        make_date(terms.year, month_numbers.month_number, 1) as month
    from terms
    cross join month_numbers
),

commissioned as (
    select
        participant_id,
        min(commissioned_on) as commissioned_on
    from {{ ref('stg_installed_capacity') }}
    group by participant_id
),

running as (
    select distinct
        calendar.participant_id,
        calendar.month
    from calendar
    inner join {{ ref('stg_meters') }} as meters on calendar.participant_id = meters.participant_id
    left join commissioned on calendar.participant_id = commissioned.participant_id
    where
        {{ valid_during('meters', 'calendar.month', 'last_day(calendar.month)') }}
        and coalesce(commissioned.commissioned_on <= last_day(calendar.month), true)
),

openings as (
    select
        participant_id,
        min(month) as books_open_on
    from generators
    group by participant_id
),

months as (
    select
        calendar.*,
        generators.market,
        generators.month is not null as is_settled,
        running.month is not null as is_running,
        calendar.month < openings.books_open_on as is_before_books,
        count(generators.month) over (
            partition by calendar.participant_id, calendar.year order by calendar.month
        ) = 0 as is_before_first_month,
        generators.metered_mwh - if(exported.month is null, 0, exported.mwh) as local_mwh
    from calendar
    inner join openings on calendar.participant_id = openings.participant_id
    left join generators on calendar.participant_id = generators.participant_id and calendar.month = generators.month
    left join running on calendar.participant_id = running.participant_id and calendar.month = running.month
    left join exported on calendar.participant_id = exported.participant_id and calendar.month = exported.month
),

eligible as (
    select
        *,
        {{ r3(larger('local_mwh', '0')) }} as eligible_mwh
    from months
)

select
    participant_id,
    year,
    month,
    market,
    technology,
    price as mechanism_price,
    ratio,
    annual_mwh,
    coalesce(opening_mwh, 0) as opening_mwh,
    is_settled,
    is_running and is_before_books and opening_mwh is null as is_taken_as_none,
    eligible_mwh,
    case
        when ratio = 0 then 0
        when is_settled then {{ r3(times('eligible_mwh', 'ratio')) }}
        when not is_running or is_before_books or (is_before_first_month and opening_mwh is not null) then 0
    end as claim_mwh,
    source_file,
    source_line
from eligible
