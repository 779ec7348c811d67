-- Tianjin 2027 Art. 45, 46(四): the shares of each fund, and of what corrections have changed in a kept one.
-- A share of such a change is final once its own month is closed.
with funds as (
    select * from {{ ref('int_tianjin_funds') }}
),

booked as (
    select
        funds.fund,
        funds.month as fund_month,
        funds.line_type,
        funds.direction,
        funds.to_carry_yuan,
        members.participant_id,
        members.month,
        members.mwh,
        sum(members.mwh) over (partition by funds.fund, funds.month) as energy_mwh
    from funds
    inner join {{ ref('int_tianjin_fund_members') }} as members
        on funds.fund = members.fund and funds.booked_month = members.month
    where funds.to_carry_yuan <> 0 and coalesce(members.mwh <> 0, true)
),

changes as (
    {{ allocate('booked', 'to_carry_yuan', 'mwh', 'fund, fund_month', 'participant_id', 2, 'share_yuan') }}
)

select
    shares.participant_id,
    shares.month,
    funds.line_type,
    '' as reference,
    shares.mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    {{ r2('funds.direction * shares.share_yuan') }} as amount_yuan,
    if(funds.fund = 'users', 'Tianjin 2027 Art. 45(二)', 'Tianjin 2027 Art. 45(一)') as rule,
    case
        when shares.is_kept then {{ say('{shares.share_yuan}, as billed') }}
        when funds.fund = 'users'
            then {{ say('−{funds.shared_yuan} × {shares.mwh} / {funds.energy_mwh} → −{shares.share_yuan}') }}
        else {{ say('{funds.shared_yuan} × {shares.mwh} / {funds.energy_mwh} → {shares.share_yuan}') }}
    end as formula,
    concat_ws(
        ',',
        case when funds.fund = 'users' then 'user_fund_next_month' end,
        case when not funds.whole_market then 'share_of_published_fund' end,
        case when shares.is_kept or funds.treatment = 'reopened' then 'fund_reopening' end
    ) as interpretations,
    case when funds.basis = 'published' then funds.source_file end as source_file,
    case when funds.basis = 'published' then funds.source_line end as source_line
from {{ ref('int_tianjin_fund_shares') }} as shares
inner join funds on shares.fund = funds.fund and shares.month = funds.month
where coalesce(shares.share_yuan <> 0, true)
union all
select
    participant_id,
    month,
    line_type || '_correction' as line_type,
    {{ month_label('fund_month') }} as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    {{ r2('direction * share_yuan') }} as amount_yuan,
    'Tianjin 2027 Art. 46(四)' as rule,
    case
        when fund = 'users' then {{ say('−({to_carry_yuan}) × {mwh} / {energy_mwh} → −({share_yuan})') }}
        else {{ say('{to_carry_yuan} × {mwh} / {energy_mwh} → {share_yuan}') }}
    end as formula,
    'fund_reopening' as interpretations,
    null as source_file,
    null as source_line
from changes
where coalesce(share_yuan <> 0, true)
union all
select
    frozen.participant_id,
    frozen.month,
    frozen.line_type,
    frozen.reference,
    null as mwh,
    null as price_yuan_per_mwh,
    frozen.amount_yuan,
    frozen.rule,
    frozen.formula,
    'fund_reopening' as interpretations,
    null as source_file,
    null as source_line
from {{ ref('stg_frozen_lines') }} as frozen
inner join funds
    on frozen.reference = {{ month_label('funds.month') }} and frozen.line_type = funds.line_type || '_correction'
where frozen.amount_yuan is not null
