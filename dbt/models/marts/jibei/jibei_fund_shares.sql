select
    participant_id,
    month,
    pool,
    mwh,
    refund_yuan
from {{ ref('int_jibei_fund_shares') }}
