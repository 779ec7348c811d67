-- Beijing 五(二): each share of the deviation fund. Where the sign is open, the other interpretation's is beside it.
with shares as (
    select
        shares.*,
        funds.base_sum,
        funds.basis,
        months.fund_yuan,
        -months.fund_yuan as surplus_yuan,
        -months.corrections_yuan as corrections_surplus_yuan,
        months.grid_payment_yuan,
        months.users_yuan,
        months.whole_market,
        months.is_sign_printed,
        months.is_standing,
        months.fund_article,
        months.source_file,
        months.source_line,
        if(shares.fund_sign = 'formula', 'prose', 'formula') as other_sign
    from {{ ref('int_deviation_fund_shares') }} as shares
    inner join {{ ref('int_deviation_funds') }} as funds on shares.month = funds.month
    inner join {{ ref('int_fund_months') }} as months on shares.month = months.month and months.is_chosen
),

worded as (
    select
        *,
        case
            when not whole_market then ''
            when not is_sign_printed then {{ say('{grid_payment_yuan} − {users_yuan} = ') }}
            when corrections_surplus_yuan = 0 then {{ say('{users_yuan} − {grid_payment_yuan} = ') }}
            else {{ say('{users_yuan} − {grid_payment_yuan} + ({corrections_surplus_yuan}) = ') }}
        end as fund_formula,
        case basis
            when 'small_rate' then {{ say(' × (1 − {deviation_rate})²') }}
            when 'large_rate' then {{ say(' × {deviation_rate}²') }}
            else ''
        end as weight_formula
    from shares
    where not is_standing and (coalesce(share_yuan <> 0, true) or other_share_yuan <> 0)
)

select
    participant_id,
    month,
    'deviation_fund' as line_type,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    share_yuan as amount_yuan,
    fund_article as rule,
    case
        when is_sign_printed then {{ say(
            'M = {fund_formula}{surplus_yuan}; Fi = {absolute_deviation_mwh}{weight_formula} = {share_base}; '
            '−M × Fi / {base_sum} = {share_yuan}'
        ) }}
        else {{ say(
            'M = {fund_formula}{fund_yuan}; Fi = {absolute_deviation_mwh}{weight_formula} = {share_base}; M × Fi / '
            '{base_sum} = {share_yuan} (fund_sign = {fund_sign}); {other_share_yuan} (fund_sign = {other_sign})'
        ) }}
    end as formula,
    concat_ws(
        ',', case when not is_sign_printed then 'fund_sign_' || fund_sign end, 'fund_after_exemption',
        case when basis = 'volume' then 'fund_by_volume' end,
        case when not whole_market then 'fund_from_totals' end,
        case when corrections_surplus_yuan <> 0 then 'fund_corrections' end
    ) as interpretations,
    source_file,
    source_line
from worded
union all
select
    billed.participant_id,
    billed.month,
    'deviation_fund' as line_type,
    '' as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    billed.share_yuan as amount_yuan,
    shares.fund_article as rule,
    if(billed.is_adjusted, {{ say('Σ = {billed.share_yuan}') }}, billed.formula) as formula,
    if(billed.is_adjusted, 'fund_corrections', billed.interpretations) as interpretations,
    billed.source_file,
    billed.source_line
from {{ ref('int_billed_fund_shares') }} as billed
inner join shares on billed.participant_id = shares.participant_id and billed.month = shares.month
where shares.is_standing
