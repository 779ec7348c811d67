"""Row-level security and column grants, by which a participant's login sees what its audiences allow.

Everything is granted to one group role, so a member that has no row in `settle_logins` sees nobody's figures.
"""

import hashlib
from dataclasses import dataclass

import psycopg

from dagster_project.core.findings import Refusal
from dagster_project.core.settings import Publish
from dagster_project.core.sql import identifier, literal
from dagster_project.pipeline.publishing.audiences import AUDIENCES, LOGINS_TABLE, STAFF
from dagster_project.pipeline.publishing.dictionary import Column, Table
from dagster_project.pipeline.publishing.postgres_leaks import require_no_way_round

SECURITY_INVOKER_SINCE = 150_000
PARTICIPANT_POLICY, STAFF_POLICY = "settle_participants", "settle_staff"
CUSTOMERS_TABLE = "retail_customers"
VIEW_PREFIX = "shared_"

_LOGINS = Table(LOGINS_TABLE, "", "", (Column("login", "text", ""), Column("participant_id", "text", "")))


@dataclass(frozen=True)
class Sharing:
    """Works inside the publication's transaction, on the schema of the marts."""

    server: psycopg.Connection
    schema: str
    settings: Publish

    def update(self, tables: list[Table], schemas: list[str]) -> None:
        """Share these tables, or none where the settings name no login. `schemas` may give nothing else away."""
        shared = [table for table in tables if table.audience != STAFF] if self.settings.logins else []
        conditions = {table: AUDIENCES[table.audience].condition for table in shared}
        if self.settings.logins:
            self._require_ready(tables)
            self._record_logins()
            conditions[_LOGINS] = "login = current_user"
        policies = self._policies()
        for name in sorted(policies.keys() - {table.name for table in conditions}):
            self.withdraw(name)
        for table, condition in conditions.items():
            statements = self._statements(table, condition)
            digest = hashlib.sha256(statements.encode()).hexdigest()
            # Changing a policy waits for readers, so one that is as it should be is left alone.
            if policies.get(table.name) != digest:
                self.withdraw(table.name)
                self._enable_row_security(table.name)
                self.server.execute(statements)
                policy = f"{PARTICIPANT_POLICY} on {self._name(table.name)}"
                self.server.execute(f"comment on policy {policy} is {literal(digest)}")
        if conditions:
            readable = [(self._name(table.name), column) for table in conditions for column in _open_columns(table)]
            require_no_way_round(self.server, self.settings, schemas, readable, self._name(LOGINS_TABLE))

    def withdraw(self, table_name: str) -> None:
        """Takes the table from the participants, and frees it to be altered or dropped."""
        target = self._name(table_name)
        query = """
            select unnest(polroles)::regrole::text from pg_policy where polrelid = to_regclass(%s) and polname = %s
        """
        for (group,) in self.server.execute(query, [target, PARTICIPANT_POLICY]).fetchall():
            self.server.execute(f"""
                drop view if exists {self._name(VIEW_PREFIX + table_name)};
                revoke all on {target} from {group};
                drop policy {PARTICIPANT_POLICY} on {target}
            """)

    def _name(self, relation: str) -> str:
        return f"{identifier(self.schema)}.{identifier(relation)}"

    def _require_ready(self, tables: list[Table]) -> None:
        if self.server.info.server_version < SECURITY_INVOKER_SINCE:
            raise Refusal("Participants' logins need PostgreSQL 15 or later. Nothing was changed.")
        if all(table.name != CUSTOMERS_TABLE for table in tables):
            raise Refusal("The warehouse does not say who may see its marts. Run `settle run` first.")
        known = f"""
            select participant_id from {self._name("dim_participants")}
            union select participant_id from {self._name("statements")}
        """
        participants = {participant_id for (participant_id,) in self.server.execute(known)}
        roles = {role for (role,) in self.server.execute("select rolname from pg_roles")}
        group = self.settings.participant_role
        if group not in roles:
            raise Refusal(f"PostgreSQL has no role {group}. Have an administrator run: create role {identifier(group)}")
        query = "select rolname from pg_roles where pg_has_role(oid, %s, 'usage')"
        members = {role for (role,) in self.server.execute(query, [group])}
        for login, participant_id in self.settings.logins.items():
            if participant_id not in participants:
                raise Refusal(f"publish.logins gives {login} the id {participant_id}, which no participant has.")
            if login not in members:
                statement = f"create role {identifier(login)} login in role {identifier(group)}"
                raise Refusal(f"The role {group} has no member {login}. Have an administrator run: {statement}")

    def _record_logins(self) -> None:
        target, group = self._name(LOGINS_TABLE), identifier(self.settings.participant_role)
        self.server.execute(f"""
            create table if not exists {target} (login text primary key, participant_id text not null);
            comment on table {target} is 'The participant that each login stands for, from publish.logins.';
            delete from {target};
            grant usage on schema {identifier(self.schema)} to {group}
        """)
        with self.server.cursor().copy(f"copy {target} from stdin") as copy:
            for row in self.settings.logins.items():
                copy.write_row(row)

    def _policies(self) -> dict[str, str | None]:
        """For each table that is shared, the digest of what shared it. None where row security has been turned off."""
        query = """
            select relname, case when relrowsecurity then obj_description(pg_policy.oid, 'pg_policy') end
            from pg_policy
            join pg_class on pg_class.oid = polrelid
            join pg_namespace on pg_namespace.oid = relnamespace
            where nspname = %s and polname = %s
        """
        return dict(self.server.execute(query, [self.schema, PARTICIPANT_POLICY]).fetchall())

    def _enable_row_security(self, table_name: str) -> None:
        """Other readers go on seeing what they saw: all rows, or those that the user's own policies allow."""
        target = self._name(table_name)
        if self.server.execute("select from pg_class where oid = %s::regclass and relrowsecurity", [target]).rowcount:
            return
        self.server.execute(f"""
            alter table {target} enable row level security;
            drop policy if exists {STAFF_POLICY} on {target};
            create policy {STAFF_POLICY} on {target} using (true)
        """)

    def _statements(self, table: Table, condition: str) -> str:
        target, group = self._name(table.name), identifier(self.settings.participant_role)
        rows = condition.format(logins=self._name(LOGINS_TABLE), customers=self._name(CUSTOMERS_TABLE))
        columns = ", ".join(map(identifier, _open_columns(table)))
        statements = [
            f"create policy {PARTICIPANT_POLICY} on {target} as restrictive to {group} using ({rows})",
            f"grant select ({columns}) on {target} to {group}",
        ]
        # PostgreSQL refuses `select *` on a table with a column that the login may not read.
        if any(column.is_for_staff for column in table.columns):
            view = self._name(VIEW_PREFIX + table.name)
            statements.append(f"create view {view} with (security_invoker) as select {columns} from {target}")
            statements.append(f"grant select on {view} to {group}")
        return "; ".join(statements)


def _open_columns(table: Table) -> list[str]:
    return [column.name for column in table.columns if not column.is_for_staff]
