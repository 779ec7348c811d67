-- Jibei 五3, 五5: each retail user's use against its agreed volume, in each period apart. An approved exemption
-- relieves under-use, and a negotiated one then relieves what is left either way; each is spread by volume.
with packages as (
    select
        packages.*,
        {{ has_period_volumes('packages') }} or packages.contract_mwh = 0 as has_periods
    from {{ ref('int_jibei_retail_prices') }} as packages
),

agreed as (
    select
        packages.participant_id,
        packages.month,
        party_periods.counts_as as period,
        coalesce(sum({{ of_period('party_periods.period', 'packages', 'mwh') }}), 0) as mwh
    from packages
    inner join {{ ref('int_jibei_party_periods') }} as party_periods
        on packages.participant_id = party_periods.participant_id and packages.month = party_periods.month
    group by packages.participant_id, packages.month, party_periods.counts_as
),

compared as (
    select
        energy.participant_id,
        energy.month,
        energy.period,
        energy.is_by_period,
        energy.mwh as metered_mwh,
        case
            when not energy.is_by_period then packages.contract_mwh
            when packages.has_periods then agreed.mwh
        end as contract_mwh,
        packages.approved_mwh,
        packages.granted_mwh - packages.approved_mwh as negotiated_mwh
    from {{ ref('int_jibei_energy') }} as energy
    inner join packages on energy.participant_id = packages.participant_id and energy.month = packages.month
    inner join agreed
        on
            energy.participant_id = agreed.participant_id and energy.month = agreed.month
            and energy.period = agreed.period
),

shortfalls as (
    select
        *,
        if(metered_mwh >= contract_mwh, 0, contract_mwh - metered_mwh) as short_mwh,
        least(approved_mwh, sum(greatest(contract_mwh - metered_mwh, 0)) over (partition by participant_id, month))
            as relief_mwh
    from compared
),

approved as (
    {{ allocate('shortfalls', 'relief_mwh', 'short_mwh', 'participant_id, month', 'period', 3, 'part_mwh') }}
),

after_approved as (
    select
        participant_id,
        month,
        period,
        is_by_period,
        metered_mwh,
        contract_mwh,
        negotiated_mwh,
        metered_mwh - contract_mwh + if(relief_mwh = 0, 0, part_mwh) as left_mwh
    from approved
),

remainders as (
    select
        *,
        abs(left_mwh) as size_mwh,
        least(negotiated_mwh, sum(abs(left_mwh)) over (partition by participant_id, month)) as relief_mwh
    from after_approved
),

negotiated as (
    {{ allocate('remainders', 'relief_mwh', 'size_mwh', 'participant_id, month', 'period', 3, 'part_mwh') }}
)

select
    participant_id,
    month,
    period,
    is_by_period,
    metered_mwh,
    cast(contract_mwh as decimal(18, 3)) as contract_mwh,
    cast(left_mwh - {{ signum('left_mwh') }} * if(relief_mwh = 0, 0, part_mwh) as decimal(18, 3)) as deviation_mwh
from negotiated
