-- Beijing 五(二): each share of the deviation fund, with the other interpretation's share beside it.
with shares as (
    select
        shares.*,
        funds.fund_yuan,
        funds.base_sum,
        funds.basis,
        months.whole_market,
        months.source_file,
        months.source_line,
        if(shares.fund_sign = 'formula', 'prose', 'formula') as other_sign,
        case
            when months.whole_market then {{ say('{funds.grid_payment_yuan} − {funds.users_yuan} = ') }}
            else ''
        end as fund_formula,
        case funds.basis
            when 'small_rate' then {{ say(' × (1 − {shares.deviation_rate})²') }}
            when 'large_rate' then {{ say(' × {shares.deviation_rate}²') }}
            else ''
        end as weight_formula
    from {{ ref('int_deviation_fund_shares') }} as shares
    inner join {{ ref('int_deviation_funds') }} as funds on shares.month = funds.month
    inner join {{ ref('int_fund_months') }} as months on shares.month = months.month and months.is_chosen
    where coalesce(shares.share_yuan <> 0, true) or shares.other_share_yuan <> 0
)

select
    participant_id,
    month,
    'deviation_fund' as line_type,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    share_yuan as amount_yuan,
    'Beijing 五(二)' as rule,
    {{ say(
        'M = {fund_formula}{fund_yuan}; Fi = {absolute_deviation_mwh}{weight_formula} = {share_base}; '
        'M × Fi / {base_sum} = {share_yuan} (fund_sign = {fund_sign}); {other_share_yuan} (fund_sign = {other_sign})'
    ) }} as formula,
    concat_ws(
        ',', 'fund_sign_' || fund_sign, 'fund_after_exemption',
        case when basis = 'volume' then 'fund_by_volume' end,
        case when not whole_market then 'fund_from_totals' end
    ) as interpretations,
    source_file,
    source_line
from shares
