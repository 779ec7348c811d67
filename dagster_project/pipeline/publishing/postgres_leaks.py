"""Finds rights, given by somebody else, by which a participant's login would read past its audiences."""

import psycopg

from dagster_project.core.findings import Refusal
from dagster_project.core.settings import Publish

_LISTED = 5

# A login has the rights of every role that it can become. A view reads with its owner's, unless it says otherwise.
_WAYS_ROUND = """
with recursive exposing as (
    select pg_class.oid from pg_class join pg_namespace on pg_namespace.oid = relnamespace
    where nspname = any(%(schemas)s) and relkind in ('r', 'p', 'v', 'm', 'f')
    union
    select ev_class from exposing
    join pg_depend on refobjid = exposing.oid and refclassid = 'pg_class'::regclass
    join pg_rewrite on pg_rewrite.oid = objid and classid = 'pg_rewrite'::regclass
),

columns as materialized (
    select attrelid, attnum, attname, shared.name is not null as is_shared
    from exposing
    join pg_class using (oid)
    join pg_attribute on attrelid = oid and attnum > 0 and not attisdropped
    left join unnest(%(tables)s::text[], %(columns)s::text[]) as shared (relation, name)
        on relation::regclass = oid and shared.name = attname
    where not exists (
        select from pg_options_to_table(reloptions)
        where case when option_name = 'security_invoker' then option_value::boolean end
    )
),

roles as materialized (
    select min(login) as login, oid, rolsuper or rolbypassrls as is_exempt,
        pg_has_role(oid, %(group)s, 'usage') as is_in_group
    from unnest(%(logins)s::name[]) as login join pg_roles on pg_has_role(login, oid, 'member')
    group by oid, rolsuper, rolbypassrls
)

select login, 'bypassrls' from roles where is_exempt
union
select login, 'update ' || %(mapping)s::text::regclass::text from roles
where has_any_column_privilege(oid, %(mapping)s::text, 'insert, update')
union
select login, 'select ' || attrelid::regclass::text from roles cross join columns
where not (is_shared and is_in_group) and has_column_privilege(roles.oid, attrelid, attnum, 'select')
order by 1, 2
"""


def require_no_way_round(
    server: psycopg.Connection, settings: Publish, schemas: list[str], readable: list[tuple[str, str]], mapping: str
) -> None:
    """`readable` are the tables and columns that are shared, and `mapping` is the table of logins."""
    parameters = {
        "schemas": schemas,
        "tables": [table for table, _ in readable],
        "columns": [column for _, column in readable],
        "group": settings.participant_role,
        "logins": list(settings.logins),
        "mapping": mapping,
    }
    if found := server.execute(_WAYS_ROUND, parameters).fetchall():
        login = found[0][0]
        rights = ", ".join([right for holder, right in found if holder == login][:_LISTED])
        raise Refusal(
            f"The login {login} could see other participants' figures by these rights: {rights}. Nothing was changed. "
            "Revoke them from it, its roles and public, or give a view the option security_invoker."
        )
