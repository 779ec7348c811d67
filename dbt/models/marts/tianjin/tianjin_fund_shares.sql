select
    participant_id,
    month,
    fund,
    mwh,
    share_yuan
from {{ ref('int_tianjin_fund_shares') }}
