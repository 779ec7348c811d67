-- JJJ Art. 61: what a generator carries into its first settled month of a year. Rows for another month do not count.
with first_months as (
    select
        participant_id,
        min(month) as month
    from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role = 'generator'
    group by participant_id, year(month)
)

select
    lots.*,
    year(lots.month) as year
from {{ ref('stg_opening_lots') }} as lots
inner join first_months on lots.participant_id = first_months.participant_id and lots.month = first_months.month
