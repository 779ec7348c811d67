-- Beijing 五(一), 五(三); Tianjin 一, 三(一): the lines of exempted and deviating energy.
with positions as (
    select
        *,
        concat_ws(
            ',', 'auction_price',
            case when highest_price is null then 'average_without_contracts' end,
            case when market = 'beijing' and exempt_mwh <> 0 then 'beijing_exemptions' end,
            case when role = 'retailer' and exempt_mwh <> 0 then 'retailer_exemption' end
        ) as position_readings
    from {{ ref('int_wholesale_positions') }}
),

slices as (
    select
        slices.*,
        positions.market,
        positions.position_readings,
        case when positions.deviation_mwh < 0 then 'min' else 'max' end as extreme,
        {{ say(
            '{} − {} − ({}) = {} MWh; |{}| / {} = {}%', 'positions.metered_mwh', 'positions.contract_mwh',
            'positions.exempt_mwh', 'positions.deviation_mwh', 'positions.deviation_mwh', 'positions.contract_mwh',
            'case when positions.contract_mwh > 0 then '
            ~ trimmed(divide('abs(positions.deviation_mwh) * 100', 'positions.contract_mwh', 4))
            ~ " when positions.contract_mwh <= 0 then '∞' end"
        ) }} as volume_formula,
        {{ say(
            '({}%, {}%]', trimmed('slices.from_rate * 100'),
            'coalesce(' ~ trimmed('slices.up_to_rate * 100') ~ ", '∞')"
        ) }} as band_label
    from {{ ref('int_deviation_slices') }} as slices
    inner join positions on slices.participant_id = positions.participant_id and slices.month = positions.month
    where slices.is_chosen
)

select
    {{ statement_line(
        "'exempt_energy'", 'exempt_yuan',
        "case when market = 'beijing' then 'Beijing 五(三)' else 'Tianjin 三(一)' end",
        "case when role = 'retailer' then 'Σ = ' else "
        ~ say('±min({}, |{} − {}|) = ', 'approved_mwh', 'metered_mwh', 'contract_mwh') ~ ' end || '
        ~ say('{} MWh × {} = {}', 'exempt_mwh', 'average_price', 'exempt_yuan'),
        mwh='exempt_mwh', price='average_price', readings='position_readings'
    ) }}
from positions
where coalesce(exempt_mwh <> 0, true)
union all
select
    {{ statement_line(
        "'deviation'", 'slice_yuan',
        "case when market = 'beijing' then 'Beijing 五(一)' else 'Tianjin 一(一), 一(三)' end",
        say(
            '{}; {}: {} MWh × [{}({}, {}) × {} = {}] = {}', 'volume_formula',
            'case when band is not null then band_label end', 'slice_mwh', 'extreme', 'auction_price',
            'reference_price', trimmed('factor'), 'slice_price', 'slice_yuan'
        ),
        reference="coalesce('band ' || cast(band as string), '')", mwh='slice_mwh', price='slice_price',
        readings="concat_ws(
            ',', position_readings,
            case when market = 'beijing' or deviation_bands = 'whole' then 'bands_' || deviation_bands end,
            case when market = 'beijing' or deviation_price = 'average' then 'price_' || deviation_price end
        )"
    ) }}
from slices
union all
select
    {{ statement_line(
        "'generator_deviation'", 'deviation_yuan',
        "case when market = 'beijing' then 'Beijing 五' else 'Tianjin 一(二)' end",
        say(
            '({} − {}) = {} MWh × {} = {}', 'metered_mwh', 'contract_mwh', 'deviation_mwh',
            'auction_price_yuan_per_mwh', 'deviation_yuan'
        ),
        mwh='deviation_mwh', price='auction_price_yuan_per_mwh',
        readings="case when market = 'beijing' then 'beijing_generators' end"
    ) }}
from {{ ref('generator_deviations') }}
where coalesce(deviation_mwh <> 0, true)
