-- Tianjin 2027 Art. 45, 46(四): each member's share by its energy. A positive share is received.
-- From published totals a share is its rounded proportion, and a billed one stands for as long as they still give it.
with funds as (
    select * from {{ ref('int_tianjin_funds') }}
),

billed as (
    select
        funds.fund,
        funds.month,
        billed.participant_id,
        billed.mwh,
        funds.direction * billed.amount_yuan as share_yuan,
        funds.treatment,
        funds.whole_market,
        {{ divide(times('funds.shared_yuan', 'billed.mwh'), 'funds.energy_mwh', 2) }} as proportion_yuan
    from funds
    inner join {{ ref('int_billed_lines') }} as billed
        on funds.month = billed.month and funds.line_type = billed.line_type
),

kept as (
    select * from billed
    where share_yuan is not null and (treatment = 'kept' or (not whole_market and share_yuan = proportion_yuan))
),

members as (
    select
        members.*,
        funds.whole_market,
        funds.shared_yuan,
        funds.energy_mwh,
        funds.own_mwh
    from {{ ref('int_tianjin_fund_members') }} as members
    inner join funds on members.fund = funds.fund and members.month = funds.month
    left join kept
        on members.fund = kept.fund and members.month = kept.month and members.participant_id = kept.participant_id
    where funds.treatment <> 'kept' and kept.month is null
),

allocated as (
    {{ allocate('members', 'shared_yuan', 'mwh', 'fund, month', 'participant_id', 2, 'part_yuan') }}
)

select
    fund,
    month,
    participant_id,
    {{ r3('mwh') }} as mwh,
    cast(case
        when mwh = 0 or shared_yuan = 0 then 0
        when whole_market then part_yuan
        when coalesce(own_mwh, mwh) <= energy_mwh then {{ divide(times('shared_yuan', 'mwh'), 'energy_mwh', 2) }}
    end as decimal(18, 2)) as share_yuan,
    whole_market,
    false as is_kept
from allocated
union all
select
    fund,
    month,
    participant_id,
    mwh,
    {{ r2('share_yuan') }} as share_yuan,
    whole_market,
    true as is_kept
from kept
