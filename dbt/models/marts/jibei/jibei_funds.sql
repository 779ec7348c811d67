select
    month,
    pool,
    status,
    surplus_yuan,
    mwh
from {{ ref('int_jibei_funds') }}
