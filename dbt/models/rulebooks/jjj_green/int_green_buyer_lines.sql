-- JJJ Art. 29, 32, 61, 69: the statement lines of users and of their agents.
with buyers as (
    select * from {{ ref('int_green_buyer_settlements') }}
),

collected as (
    select
        agent_id as participant_id,
        month,
        count(*) as users,
        {{ strict_sum('metered_mwh') }} as mwh
    from {{ ref('int_green_users') }}
    where agent_id is not null
    group by agent_id, month
),

recovered as (
    select
        buyers.*,
        collected.users,
        collected.mwh as users_mwh
    from buyers
    left join collected on buyers.participant_id = collected.participant_id and buyers.month = collected.month
    where coalesce(buyers.recovered_yuan <> 0, true)
),

listed as (
    select
        buyers.*,
        books.mwh as listing_mwh
    from buyers
    inner join {{ ref('int_green_books') }} as books
        on buyers.participant_id = books.participant_id and buyers.month = books.month and books.book = 'heating'
    where coalesce(buyers.heating_above_contract_mwh > 0, true)
)

select
    {{ statement_line(
        "'green_market_purchase'", 'amount_yuan', "case when book = 'heating' then 'JJJ Art. 69' else 'JJJ Art. 61' end",
        "coalesce(nullif(volume_formula, cast(mwh as string)) || ' = ', '') || "
        ~ say('{} MWh × {} = {}', 'mwh', 'price', 'amount_yuan'),
        reference='contract_id', mwh='mwh', price='price', readings="'buyer_pays_contract'",
        source_file='source_file', source_line='source_line'
    ) }}
from {{ ref('int_green_purchases') }}
where coalesce(mwh <> 0, true)
union all
select
    {{ statement_line(
        "'heating_above_contract'", 'heating_above_contract_yuan', "'JJJ Art. 69'",
        say(
            '({} − {}) = {} MWh × {} = {}', 'listing_mwh + heating_above_contract_mwh', 'listing_mwh',
            'heating_above_contract_mwh', 'heating_price_yuan_per_mwh', 'heating_above_contract_yuan'
        ),
        mwh='heating_above_contract_mwh', price='heating_price_yuan_per_mwh', readings="'heating_contracts_stand'"
    ) }}
from listed
union all
select
    {{ statement_line(
        "case when has_government_price then 'government_price_energy' else 'agency_energy' end", 'amount_yuan',
        "case when has_government_price then 'JJJ Art. 32' else 'JJJ Art. 15, 29' end",
        say('{} MWh × {} = {}', 'metered_mwh', 'price', 'amount_yuan'),
        reference="coalesce(agent_id, '')", mwh='metered_mwh', price='price',
        readings="case when has_government_price then 'government_price_replaces' else 'agency_at_cost' end",
        source_file='source_file', source_line='source_line'
    ) }}
from {{ ref('int_green_users') }}
where price is not null and coalesce(metered_mwh > 0, true)
union all
select
    {{ statement_line(
        "'agency_recovery'", 'recovered_yuan', "'JJJ Art. 15, 32'",
        say('−Σ (n = {}, {} MWh) = {}', 'users', 'users_mwh', 'recovered_yuan'),
        mwh='-users_mwh', readings="'agency_at_cost'"
    ) }}
from recovered
where not has_government_price
union all
select
    {{ statement_line(
        "'government_price_offset'", 'recovered_yuan', "'JJJ Art. 32'",
        say('−({} + {}) = {}', 'contract_yuan', 'heating_above_contract_yuan', 'recovered_yuan'),
        mwh='-(contract_mwh + heating_above_contract_mwh)', readings="'government_price_replaces'"
    ) }}
from recovered
where has_government_price
