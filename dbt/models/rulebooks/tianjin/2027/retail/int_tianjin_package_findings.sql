-- Tianjin 2027 retail Art. 7, 9, 16: terms that a package lacks, and users outside the edition's two packages.
with packages as (
    select * from {{ ref('int_tianjin_packages') }}
),

incomplete as (
    select
        *,
        concat_ws(
            ', ',
            case when price is null then 'price' end,
            case when share is null and coalesce(excess_price > 0, true) then 'user_share' end,
            case when rate is null and coalesce(deviation_mwh <> 0, true) then 'penalty_rate' end
        ) as missing_terms
    from packages
    where energy_yuan is null or deviation_yuan is null
),

-- One package can be withdrawn after its month was closed. Where all have gone, it is their file that has.
lost_packages as (
    select users.*
    from {{ ref('int_tianjin_unpackaged_users') }} as users
    inner join {{ ref('int_billed_lines') }} as billed
        on users.participant_id = billed.participant_id and users.month = billed.month
    where
        billed.line_type = 'retail_energy' and billed.amount_yuan <> 0
        and users.month not in (
            select others.month from {{ ref('int_retail_deviations') }} as others
            where others.market = 'tianjin'
        )
),

earlier_packages as (
    select
        participant_id,
        package,
        edition,
        min(month) as month,
        min_by(source_file, month) as source_file,
        min_by(source_line, month) as source_line
    from {{ ref('int_tianjin_retail') }}
    where edition <> '2022'
    group by participant_id, package, edition
)

select
    {{ finding('blocker', 'package_term_missing', say(
        'The package of {participant_id} in {month:month} lacks {missing_terms}, so what rests on that is withheld. '
        'The terms are in its 购售电套餐 on the exchange’s trading platform. Supply them in retail_contracts.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from incomplete
where missing_terms <> ''
union all
select
    {{ finding('blocker', 'package_term_missing', say(
        'The price of {participant_id} in {month:month} rests on the contracts of {retailer_id}, which are not in this '
        'workspace. Supply retailer_average in retail_contracts, from the exchange’s statement (结算依据).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from incomplete
where average_basis = 'unknown'
union all
select
    {{ finding('warning', 'stated_figure_not_used', say(
        'The contracts of {retailer_id} average {average_price} in {month:month}. That is used for {participant_id}, '
        'and not its retailer_average of {retailer_average}.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from packages
where retailer_average <> average_price
union all
select
    {{ finding('warning', 'package_of_2022', say(
        'Tianjin’s edition {edition} does not list the package {package}, which {participant_id} has from '
        '{month:month}. It is settled as under the edition 2022.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from earlier_packages
union all
select
    {{ finding('warning', 'user_without_package', say(
        'Retail user {participant_id} has no package in {month:month}, so it pays the over-use price and counts for no '
        'retailer (Tianjin 2027 retail Art. 16). If it has one, supply its row in retail_contracts.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_tianjin_unpackaged_users') }}
where coalesce(metered_mwh <> 0, true)
union all
select
    {{ finding('blocker', 'retail_package_missing', say(
        '{participant_id} was billed by a package for {month:month}, but retail_contracts has none of that month in '
        'Tianjin, so what was billed stands. Put the rows back.'
    ), participant_id='participant_id', month='month') }}
from lost_packages
