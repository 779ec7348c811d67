-- Jibei 五4: each pool goes to its members by their settled energy. From published totals a share is its exact
-- proportion, rounded.
with members as (
    select
        members.participant_id,
        members.month,
        members.role,
        members.pool,
        members.mwh,
        funds.status,
        funds.surplus_yuan,
        funds.mwh as pool_mwh,
        funds.source_file,
        funds.source_line
    from {{ ref('int_jibei_fund_members') }} as members
    inner join {{ ref('int_jibei_funds') }} as funds on members.month = funds.month and members.pool = funds.pool
),

allocated as (
    {{ allocate('members', 'surplus_yuan', 'mwh', 'month, pool', 'participant_id', 2, 'part_yuan') }}
),

refunds as (
    select
        *,
        cast(case
            when mwh = 0 then 0
            when status = 'published' then {{ divide(times('surplus_yuan', 'mwh'), 'pool_mwh', 2) }}
            else part_yuan
        end as decimal(18, 2)) as refund_yuan
    from allocated
)

select
    participant_id,
    month,
    role,
    pool,
    if(pool = 'market', 'jibei_fund', 'jibei_assessment_refund') as line_type,
    status,
    {{ r3('mwh') }} as mwh,
    pool_mwh,
    surplus_yuan,
    refund_yuan,
    if(role = 'generator', refund_yuan, -refund_yuan) as amount_yuan,
    source_file,
    source_line
from refunds
