-- Beijing green 六, 七: environmental value, and compensation for a shortfall, for each party that is settled here.
with parties as (
    {% for side in ['seller', 'buyer'] %}
        select
            certificates.*,
            sides.seller_compensation_price,
            sides.buyer_compensation_price,
            sides.source_file,
            sides.source_line,
            sides.{{ side }}_id as participant_id,
            concat_ws(
                ',', 'certificate_sides',
                case when 'assumed' in (sides.seller_basis, sides.buyer_basis) then 'unmetered_side' end
            ) as side_readings
        from {{ ref('int_green_certificates') }} as certificates
        inner join {{ ref('int_certificate_sides') }} as sides
            on certificates.contract_id = sides.contract_id and certificates.month = sides.month
        where sides.is_{{ side }}_settled
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    {{ statement_line(
        "'environmental_value'", 'amount_yuan', "'Beijing green 六'",
        say(
            '⌊min({}, {}, {})⌋ = {} × {} = {}', 'contract_mwh', 'seller_side_mwh', 'buyer_side_mwh', 'certificates',
            'environmental_price_yuan_per_mwh', 'amount_yuan'
        ),
        reference='contract_id', mwh='certificates', price='environmental_price_yuan_per_mwh',
        readings='side_readings', source_file='source_file', source_line='source_line'
    ) }}
from parties
where coalesce(certificates <> 0, true)
-- What the seller pays lessens both its receipts and the buyer's payments, so one sign serves both statements.
{% for side, sign in [('seller', '-'), ('buyer', '')] %}
    union all
    select
        {{ statement_line(
            "'" ~ side ~ "_shortfall'", sign ~ side ~ '_compensation_yuan', "'Beijing green 六'",
            say(
                sign ~ '({} − {}) MWh × {} = {}', 'contract_mwh', side ~ '_side_mwh', side ~ '_compensation_price',
                sign ~ side ~ '_compensation_yuan'
            ),
            reference='contract_id', mwh=sign ~ '(contract_mwh - ' ~ side ~ '_side_mwh)',
            price=side ~ '_compensation_price', readings="side_readings || ',shortfall_compensation'",
            source_file='source_file', source_line='source_line'
        ) }}
    from parties
    where coalesce({{ side }}_compensation_yuan <> 0, true)
{% endfor %}
union all
select
    {{ statement_line(
        "'environmental_value'", 'amount_yuan', "'Beijing green 七'",
        say(
            '{} × {} / {} → {} × {} = {}', 'contract_certificates', 'green_mwh', 'users_green_mwh', 'certificates',
            'environmental_price', 'amount_yuan'
        ),
        reference='contract_id', mwh='certificates', price='environmental_price',
        readings="'certificate_sides,certificates_passed_on'", source_file='source_file', source_line='source_line'
    ) }}
from {{ ref('int_user_certificates') }}
where coalesce(certificates <> 0, true)
