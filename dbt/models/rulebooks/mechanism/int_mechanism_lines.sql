-- Mechanism 三(八)4: the grid makes up, or takes back, the difference from the market's average.
select
    participant_id,
    month,
    'mechanism_difference' as line_type,
    '' as reference,
    mechanism_mwh as mwh,
    difference_price as price_yuan_per_mwh,
    amount_yuan,
    'Mechanism 三(八)' as rule,
    case
        when annual_mwh is null
            then {{ say(
                '[{eligible_mwh} × {ratio:trim} = {mechanism_mwh}] MWh × ({mechanism_price} − {average_price}) = '
                '{amount_yuan}'
            ) }}
        else {{ say(
            '[min({eligible_mwh} × {ratio:trim}, {cap_left_mwh}) = {mechanism_mwh}] MWh × '
            '({mechanism_price} − {average_price}) = {amount_yuan}'
        ) }}
    end as formula,
    'mechanism_average_month,mechanism_any_market' as interpretations,
    source_file,
    source_line
from {{ ref('int_mechanism_settlements') }}
where coalesce(mechanism_mwh <> 0, true)
