-- Jibei 五2(1): January's charge for contract cover rests on last year's readings, unless their sum is stated.
with users as (
    select
        years.participant_id,
        years.month,
        coalesce(bound.participant_id, years.participant_id) as metered_id
    from {{ ref('int_jibei_previous_years') }} as years
    left join {{ ref('stg_retail_contracts') }} as bound
        on years.participant_id = bound.retailer_id and years.month = bound.month
    where years.is_given and not years.is_stated
)

select
    'later' as step,
    earlier.participant_id as from_id,
    earlier.month as from_month,
    users.participant_id as to_id,
    users.month as to_month
from users
inner join {{ ref('int_participant_months') }} as earlier
    on users.metered_id = earlier.participant_id and year(users.month) = year(earlier.month) + 1
