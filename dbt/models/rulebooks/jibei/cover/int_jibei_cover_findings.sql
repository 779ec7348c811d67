-- Jibei 五2(1), 五2(2): charges for contract cover that are withheld or skipped.
with cover as (
    select * from {{ ref('int_jibei_cover') }}
    where charge_yuan is null
),

skipped as (
    select
        count(distinct participant_id) as user_count,
        min(participant_id) as example_id
    from {{ ref('int_jibei_previous_years') }}
    where not is_given
)

select
    {{ finding('blocker', 'jibei_price_missing', say(
        'The contract-cover charge of {participant_id} in {month:month} is withheld: reference_prices lacks '
        '{price_kind} for jibei in {month:year}. The Jibei exchange (冀北电力交易中心) publishes it with the results of '
        'the annual trading.'
    ), participant_id='participant_id', month='month') }}
from cover
where short_mwh > 0
union all
select
    {{ finding('blocker', 'jibei_annual_contracts_missing', say(
        'The contract-cover charge of {participant_id} for {month:year} is withheld: its annual contracts here come to '
        '{contract_mwh} of the {required_mwh} MWh required, and contracts ends before December. Supply the rest of '
        'the year, or user_years.annual_contract_mwh from the results of the annual trading.'
    ), participant_id='participant_id', month='month') }}
from cover
where not has_all_contracts
union all
select
    {{ finding('blocker', 'jibei_previous_year_incomplete', say(
        'The contract-cover charge of {participant_id} for {month:year} is withheld: its energy of the year before '
        'is not known. Supply that year’s readings, or user_years.previous_year_mwh.'
    ), participant_id='participant_id', month='month') }}
from cover
where fund_group = 'users' and energy_mwh is null
union all
select
    {{ finding('warning', 'jibei_cover_skipped', say(
        'January’s contract-cover charge is skipped for {user_count} wholesale user(s) of Jibei, such as '
        '{example_id}, and left out of the fund. Supply user_years.previous_year_mwh.'
    )) }}
from skipped
where user_count > 0
