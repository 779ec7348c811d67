-- Beijing 四, Beijing green 四(二): the limits on a contract's price, and on a month's green volume.
with coal as (
    select
        contracts.*,
        coalesce(buyers.high_energy, false) as is_high_energy,
        {{ r3(times('settled.benchmark_price', '1 - price_band.value')) }} as floor_price,
        {{ r3(times('settled.benchmark_price', '1 + price_band.value')) }} as ceiling_price
    from {{ ref('stg_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as settled
        on contracts.buyer_id = settled.participant_id and contracts.month = settled.month
    inner join {{ source('inputs', 'participants') }} as buyers on contracts.buyer_id = buyers.participant_id
    {{ join_parameter('price_band', 'settled.market', 'settled.month') }}
    where
        settled.market in ('beijing', 'tianjin') and contracts.fuel = 'coal' and contracts.kind <> 'transfer'
        and contracts.mwh > 0
),

green as (
    select
        positions.participant_id,
        positions.month,
        positions.green_contract_mwh,
        {{ times('stated.max_load_mw', '24 * day(last_day(positions.month))') }} as usable_mwh,
        stated.source_file,
        stated.source_line
    from {{ ref('int_wholesale_positions') }} as positions
    inner join {{ source('inputs', 'user_years') }} as stated
        on positions.participant_id = stated.participant_id and year(positions.month) = stated.year
    where positions.market = 'beijing' and positions.green_contract_mwh > 0 and stated.max_load_mw is not null
)

{% for bound, comparison, applies in [('floor', '>=', 'true'), ('ceiling', '<=', 'not is_high_energy')] %}
    select
        {{ compliance_check(
            'coal_price_' ~ bound, 'month', 'month', bound ~ '_price', 'price', 'yuan/MWh',
            'price ' ~ comparison ~ ' ' ~ bound ~ '_price', "'Beijing 四'", participant_id='buyer_id',
            reference='contract_id', source_file='source_file', source_line='source_line'
        ) }}
    from coal
    where {{ applies }}
    union all
{% endfor %}
select
    {{ compliance_check(
        'green_volume_usable', 'month', 'month', 'usable_mwh', 'green_contract_mwh', 'MWh',
        'green_contract_mwh <= usable_mwh', "'Beijing green 四(二)'",
        source_file='source_file', source_line='source_line'
    ) }}
from green
