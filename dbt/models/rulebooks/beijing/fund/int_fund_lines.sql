-- Beijing 五(二): each share of the deviation fund, with the other reading's share beside it.
with shares as (
    select
        shares.*,
        funds.fund_yuan,
        funds.base_sum,
        funds.basis,
        months.whole_market,
        months.source_file,
        months.source_line,
        case
            when months.whole_market then {{ say('{} − {} = ', 'funds.grid_payment_yuan', 'funds.users_yuan') }}
            else ''
        end as fund_formula,
        case funds.basis
            when 'small_rate' then {{ say(' × (1 − {})²', 'shares.deviation_rate') }}
            when 'large_rate' then {{ say(' × {}²', 'shares.deviation_rate') }}
            else ''
        end as weight_formula
    from {{ ref('int_deviation_fund_shares') }} as shares
    inner join {{ ref('int_deviation_funds') }} as funds on shares.month = funds.month
    inner join {{ ref('int_fund_months') }} as months on shares.month = months.month and months.is_chosen
    where coalesce(shares.share_yuan <> 0, true) or shares.other_share_yuan <> 0
)

select
    {{ statement_line(
        "'deviation_fund'", 'share_yuan', "'Beijing 五(二)'",
        say(
            'M = {}{}; Fi = {}{} = {}; M × Fi / {} = {} (fund_sign = {}); {} (fund_sign = {})',
            'fund_formula', 'fund_yuan', 'absolute_deviation_mwh', 'weight_formula', 'share_base', 'base_sum',
            'share_yuan', 'fund_sign', 'other_share_yuan',
            "case when fund_sign = 'formula' then 'prose' else 'formula' end"
        ),
        readings="concat_ws(
            ',', 'fund_sign_' || fund_sign, 'fund_after_exemption',
            case when basis = 'volume' then 'fund_by_volume' end,
            case when not whole_market then 'fund_from_totals' end
        )",
        source_file='source_file', source_line='source_line'
    ) }}
from shares
