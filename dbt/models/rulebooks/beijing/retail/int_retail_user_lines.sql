-- Beijing 六: what each retail user pays its retailer for energy and deviation.
{% set at_row = {'source_file': 'source_file', 'source_line': 'source_line'} %}
{% set deviation = say('|{} − {} − ({})|', 'metered_mwh', 'contract_mwh', 'exempt_mwh') %}

with beijing as (
    select
        users.*,
        shares.extra_cost_yuan,
        shares.caused_yuan,
        shares.cap_yuan,
        shares.deviation_bands,
        shares.deviation_price,
        case when shares.month is null then 0 else shares.deviation_yuan end as deviation_yuan,
        case
            when users.share_ratio = 0 then {{ say('{}', 'users.service_fee') }}
            else {{ say(
                '{} + {} × ({} − {})', 'users.service_fee', trimmed('users.share_ratio'), 'users.benchmark_price',
                'users.base_price'
            ) }}
        end as service_formula
    from {{ ref('int_beijing_retail') }} as users
    left join {{ ref('int_retail_deviation_shares') }} as shares
        on users.participant_id = shares.participant_id and users.month = shares.month and shares.is_chosen
)

select
    {{ statement_line(
        "'retail_energy'", 'other_yuan', "'Beijing 六(二)'",
        say(
            '({} − {}) = {} MWh × [{} + ({}{}) = {}] = {}', 'metered_mwh', 'green_mwh', 'other_mwh', 'base_price',
            'service_formula',
            'case when service_price <> agreed_service_price then '
            ~ say(' = {} → {}', 'agreed_service_price', 'service_price') ~ " else '' end",
            'retail_price', 'other_yuan'
        ),
        reference='retailer_id', mwh='other_mwh', price='retail_price', readings="'beijing_packages'", **at_row
    ) }}
from beijing
where coalesce(other_mwh <> 0, true)
union all
select
    {{ statement_line(
        "'retail_green_energy'", 'green_yuan', "'Beijing 六(二)'",
        'case when green_mwh < wanted_green_mwh then ' ~ say('{} → ', 'wanted_green_mwh') ~ " else '' end || "
        ~ say('{} MWh × [{} + {} = {}] = {}', 'green_mwh', 'green_base_price', 'green_fee', 'green_price', 'green_yuan'),
        reference='retailer_id', mwh='green_mwh', price='green_price', readings="'beijing_packages'", **at_row
    ) }}
from beijing
where coalesce(green_mwh <> 0, true)
union all
select
    {{ statement_line(
        "'retail_deviation'", 'deviation_yuan', "'Beijing 六(三)'",
        say(
            'Q = {} = {} MWh; {} × Q / ΣQ = {}; {} × {}{} = {}', deviation, 'abs(deviation_mwh)', 'extra_cost_yuan',
            'caused_yuan', 'caused_yuan', trimmed('deviation_share'),
            'case when fee_cap is not null then '
            ~ say(' [≤ ({} − {}) × Q = {}]', 'fee_cap', 'service_price', 'cap_yuan') ~ " else '' end",
            'deviation_yuan'
        ),
        reference='retailer_id',
        readings="concat_ws(
            ',', 'shared_deviation_cost', 'bands_' || deviation_bands, 'price_' || deviation_price,
            case when exempt_mwh <> 0 then 'beijing_exemptions' end
        )", **at_row
    ) }}
from beijing
where coalesce(deviation_yuan <> 0, true)
