-- Beijing green 六, 七: environmental value, and compensation for a shortfall, for each party that is settled here.
with parties as (
    select
        certificates.*,
        sides.seller_compensation_price,
        sides.buyer_compensation_price,
        sides.citation || ' green 六' as article,
        if(sides.is_carried, {{ say(' + {sides.carried_mwh}') }}, '') as carried_formula,
        sides.source_file,
        sides.source_line,
        if(ends.is_buyer, sides.buyer_id, sides.seller_id) as participant_id,
        concat_ws(
            ',', case when not sides.is_carried then 'certificate_sides' end,
            case when sides.is_seller_net then 'output_net_of_mechanism' end,
            case when 'assumed' in (sides.seller_basis, sides.buyer_basis) then 'unmetered_side' end
        ) as interpretations
    from {{ ref('int_green_certificates') }} as certificates
    inner join {{ ref('int_certificate_counts') }} as sides
        on certificates.contract_id = sides.contract_id and certificates.month = sides.month
    cross join (values (true), (false)) as ends (is_buyer)
    where if(ends.is_buyer, sides.is_buyer_settled, sides.is_seller_settled)
),

-- What the seller pays lessens both its receipts and the buyer's payments, so one sign serves both statements.
shortfalls as (
    select
        parties.*,
        payers.line_type,
        if(payers.is_buyer, '', '-') as sign_text,
        if(payers.is_buyer, parties.buyer_side_mwh, parties.seller_side_mwh) as side_mwh,
        if(
            payers.is_buyer, parties.contract_mwh - parties.buyer_side_mwh,
            parties.seller_side_mwh - parties.contract_mwh
        ) as shortfall_mwh,
        if(payers.is_buyer, parties.buyer_compensation_price, parties.seller_compensation_price) as compensation_price,
        if(payers.is_buyer, parties.buyer_compensation_yuan, -parties.seller_compensation_yuan) as compensation_yuan
    from parties
    cross join (values (true, 'buyer_shortfall'), (false, 'seller_shortfall')) as payers (is_buyer, line_type)
),

passed_on as (
    select
        users.*,
        retail_certificate_article.value as article,
        case
            when users.contract_certificates = users.held_certificates then ''
            else {{ say('{users.user_certificates}; × {users.contract_certificates} / {users.held_certificates} → ') }}
        end as contract_formula
    from {{ ref('int_user_certificates') }} as users
    {{ join_term('retail_certificate_article', "'beijing'", 'users.month') }}
),

of_unknown_contracts as (
    select
        users.*,
        retail_certificate_article.value as article
    from {{ ref('int_beijing_packages') }} as users
    {{ join_term('retail_certificate_article', 'users.market', 'users.month') }}
    where not users.is_retailer_settled and users.green_mwh is null
)

select
    participant_id,
    month,
    'environmental_value' as line_type,
    contract_id as reference,
    certificates as mwh,
    environmental_price_yuan_per_mwh as price_yuan_per_mwh,
    amount_yuan,
    article as rule,
    {{ say(
        '⌊min({contract_mwh}, {seller_side_mwh}, {buyer_side_mwh}){carried_formula}⌋ = {certificates} × '
        '{environmental_price_yuan_per_mwh} = {amount_yuan}'
    ) }} as formula,
    interpretations,
    source_file,
    source_line
from parties
where coalesce(certificates <> 0, true)
union all
select
    participant_id,
    month,
    line_type,
    contract_id as reference,
    shortfall_mwh as mwh,
    compensation_price as price_yuan_per_mwh,
    compensation_yuan as amount_yuan,
    article as rule,
    {{ say('{sign_text}({contract_mwh} − {side_mwh}) MWh × {compensation_price} = {compensation_yuan}') }} as formula,
    concat_ws(',', nullif(interpretations, ''), 'shortfall_compensation') as interpretations,
    source_file,
    source_line
from shortfalls
where coalesce(compensation_yuan <> 0, true)
union all
select
    participant_id,
    month,
    'environmental_value' as line_type,
    contract_id as reference,
    certificates as mwh,
    environmental_price as price_yuan_per_mwh,
    amount_yuan,
    article as rule,
    {{ say(
        '{held_certificates} × {green_mwh} / {users_green_mwh} → {contract_formula}{certificates} × '
        '{environmental_price} = {amount_yuan}'
    ) }} as formula,
    'certificate_sides,certificates_passed_on' as interpretations,
    source_file,
    source_line
from passed_on
where coalesce(certificates <> 0, true)
union all
select
    participant_id,
    month,
    'environmental_value' as line_type,
    retailer_id as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    null as amount_yuan,
    article as rule,
    {{ say('{wanted_green_mwh} → ? × ? = ?') }} as formula,
    'certificates_passed_on' as interpretations,
    source_file,
    source_line
from of_unknown_contracts
