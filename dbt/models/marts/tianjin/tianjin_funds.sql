select
    fund,
    month,
    origin_month,
    basis,
    fund_yuan,
    energy_mwh,
    treatment,
    shared_yuan,
    carried_yuan,
    to_carry_yuan
from {{ ref('int_tianjin_funds') }}
