-- Tianjin 2027 Art. 42: a retail user's use is green up to its allotment less the grid's loss, and goes to the two
-- green books as its allotment does. Its retailer's green use is the sum; allowed_mwh is the most that it can be.
with allotted as (
    select
        retailer_id,
        participant_id,
        month,
        book,
        max(green_mwh) as green_mwh,
        sum(allotted_mwh) as allotted_mwh,
        sum(sum(allotted_mwh)) over (partition by participant_id, month) as all_allotted_mwh
    from {{ ref('int_tianjin_allotments') }}
    group by retailer_id, participant_id, month, book
),

limited as (
    select
        allotted.*,
        users.metered_mwh,
        {{ r3(times('allotted.allotted_mwh', '1 - grid_loss_rate.value')) }} as allowed_mwh,
        {{ r3(times('least(allotted.green_mwh, allotted.all_allotted_mwh)', '1 - grid_loss_rate.value')) }} as limit_mwh
    from allotted
    left join {{ ref('int_tianjin_parties') }} as users
        on allotted.participant_id = users.participant_id and allotted.month = users.month
    {{ join_parameter('grid_loss_rate', "'tianjin'", 'allotted.month') }}
),

used as (
    select
        *,
        if(metered_mwh = 0, 0, {{ smaller('metered_mwh', 'limit_mwh') }}) as all_used_mwh
    from limited
),

by_book as (
    {{ allocate('used', 'all_used_mwh', 'allotted_mwh', 'participant_id, month', 'book', 3, 'used_mwh') }}
)

select
    retailer_id,
    month,
    book,
    {{ r3(strict_sum('allowed_mwh')) }} as allowed_mwh,
    {{ r3(strict_sum('used_mwh')) }} as used_mwh
from by_book
group by retailer_id, month, book
