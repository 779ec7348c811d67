-- Each dataset's rows, with the words that all charts and filters share. Role and market are those of the month.
select
    facts.*,
    left(cast(facts.month as text), 4) as year_name,
    left(cast(facts.month as text), 7) as month_name,
    facts.participant_id || coalesce(' · ' || participants.name, '') as participant,
    coalesce(statements.role, participants.role) as role,
    roles.label_{language} as role_name,
    markets.label_{language} as market_name,
    statements.status,
    statuses.label_{language} as status_name
from (
{facts}
) as facts
left join {schema}.dim_participants as participants on facts.participant_id = participants.participant_id
left join {schema}.statements on facts.participant_id = statements.participant_id and facts.month = statements.month
left join {schema}.labels as roles on roles.kind = 'role' and roles.code = coalesce(statements.role, participants.role)
left join {schema}.labels as markets
    on markets.kind = 'market' and markets.code = coalesce(statements.market, participants.market)
left join {schema}.labels as statuses on statuses.kind = 'status' and statements.status = statuses.code
