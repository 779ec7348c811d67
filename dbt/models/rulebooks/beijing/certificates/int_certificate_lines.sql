-- Beijing green 六, 七: environmental value, and compensation for a shortfall, for each party that is settled here.
with parties as (
    select
        certificates.*,
        sides.seller_compensation_price,
        sides.buyer_compensation_price,
        sides.source_file,
        sides.source_line,
        if(ends.is_buyer, sides.buyer_id, sides.seller_id) as participant_id,
        concat_ws(
            ',', 'certificate_sides',
            case when 'assumed' in (sides.seller_basis, sides.buyer_basis) then 'unmetered_side' end
        ) as interpretations
    from {{ ref('int_green_certificates') }} as certificates
    inner join {{ ref('int_certificate_sides') }} as sides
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
)

select
    participant_id,
    month,
    'environmental_value' as line_type,
    contract_id as reference,
    certificates as mwh,
    environmental_price_yuan_per_mwh as price_yuan_per_mwh,
    amount_yuan,
    'Beijing green 六' as rule,
    {{ say(
        '⌊min({contract_mwh}, {seller_side_mwh}, {buyer_side_mwh})⌋ = {certificates} × '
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
    'Beijing green 六' as rule,
    {{ say('{sign_text}({contract_mwh} − {side_mwh}) MWh × {compensation_price} = {compensation_yuan}') }} as formula,
    interpretations || ',shortfall_compensation' as interpretations,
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
    'Beijing green 七' as rule,
    {{ say(
        '{contract_certificates} × {green_mwh} / {users_green_mwh} → {certificates} × {environmental_price} = '
        '{amount_yuan}'
    ) }} as formula,
    'certificate_sides,certificates_passed_on' as interpretations,
    source_file,
    source_line
from {{ ref('int_user_certificates') }}
where coalesce(certificates <> 0, true)
