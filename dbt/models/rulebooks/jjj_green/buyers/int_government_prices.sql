-- JJJ Art. 32: the users that pay a government price in a month.
with prices as (
    select
        *,
        lead(valid_from, 1, date '9999-12-01')
            over (partition by region, user_class order by valid_from) as superseded_on
    from {{ ref('stg_government_prices') }}
)

select
    users.participant_id,
    users.month,
    prices.price,
    prices.source_file,
    prices.source_line
from {{ ref('int_participant_months') }} as users
inner join prices
    on users.region = prices.region and users.user_class = prices.user_class and {{ in_force('prices', 'users.month') }}
where
    users.market = 'jjj_green' and users.role in ('direct_user', 'retail_user')
    and coalesce(users.month <= prices.valid_to, true)
