-- JJJ Art. 8, 15, 16: who may be in this market, judged on each period that it spends there.
-- A condition with no quantity counts breaches, against a limit of 0.
with members as (
    select
        *,
        coalesce(lower(city) like '%zhangjiakou%' or city like '%张家口%', true) as may_be_zhangjiakou,
        lower(city) like '%xiong%' or lower(city) like '%baoding%' or city like '%雄安%' or city like '%保定%'
            as is_xiongan
    from {{ ref('stg_participant_periods') }}
    where market = 'jjj_green'
),

users as (
    select * from members
    where role in ('direct_user', 'retail_user')
),

conditions as (
    select
        members.*,
        'generator_region' as check_code,
        'JJJ Art. 8' as rule,
        members.region <> 'jinan' as is_met
    from members
    where members.role = 'generator'
    union all
    select
        users.*,
        'jinan_user_in_xiongan' as check_code,
        'JJJ Art. 8' as rule,
        users.is_xiongan as is_met
    from users
    where users.region = 'jinan' and users.city is not null
    union all
    select
        users.*,
        'eligible_user_class' as check_code,
        'JJJ Art. 15, 16' as rule,
        coalesce(users.user_class, 'general') <> 'general' as is_met
    from users
    union all
    select
        users.*,
        'heating_in_zhangjiakou' as check_code,
        'JJJ Art. 15' as rule,
        users.region = 'jibei' and users.may_be_zhangjiakou as is_met
    from users
    where users.user_class = 'heating'
)

select
    check_code,
    participant_id,
    '' as reference,
    'once' as period,
    cast(null as date) as period_start,
    0 as limit_value,
    sum(if(is_met, 0, 1)) as actual_value,
    'breaches' as unit,
    bool_and(is_met) as passed,
    rule,
    min_by(source_file, valid_from) as source_file,
    min_by(source_line, valid_from) as source_line
from conditions
group by check_code, participant_id, rule
