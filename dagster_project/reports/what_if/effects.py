"""What a scenario changes, by participant, month and line type."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Finding
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace

_EFFECTS = """
    with sides as (
        select participant_id, month, line_type, amount_yuan as before_yuan, 0 as after_yuan
        from baseline.marts.statement_lines
        union all
        select participant_id, month, line_type, 0, amount_yuan from statement_lines
    ),
    totals as (
        select
            participant_id, month, line_type,
            if(count(before_yuan) = count(*), sum(before_yuan), null) as before_yuan,
            if(count(after_yuan) = count(*), sum(after_yuan), null) as after_yuan
        from sides group by all
    )
    select
        participant_id,
        coalesce(new.name, old.name),
        coalesce(new.role, old.role),
        month,
        line_type,
        coalesce(labels.label_en, line_type),
        before_yuan,
        after_yuan,
        after_yuan * coalesce(new.income_sign, 0) - before_yuan * coalesce(old.income_sign, 0)
    from totals
    left join dim_participants as new using (participant_id)
    left join baseline.marts.dim_participants as old using (participant_id)
    left join dim_line_types as labels using (line_type)
    where before_yuan is distinct from after_yuan or new.income_sign <> old.income_sign
    order by participant_id, month, line_type"""

_NEW_BLOCKERS = """
    select severity, code, message, file, line, participant_id, meter_id, month
    from findings as new
    anti join baseline.marts.findings as old
        on (new.code, new.participant_id, new.meter_id, new.month)
            is not distinct from (old.code, old.participant_id, old.meter_id, old.month)
    where severity = 'blocker' order by month, code, message"""


@dataclass(frozen=True, slots=True)
class Effect:
    """Amounts are as on the statement, and None where withheld. A gain is more received, or less paid."""

    participant_id: str
    name: str
    role: str
    month: date
    line_type: str
    line: str
    before_yuan: Decimal | None
    after_yuan: Decimal | None
    gain_yuan: Decimal | None


@dataclass(frozen=True)
class Outcome:
    changes: list[str]
    effects: list[Effect]
    new_blockers: list[Finding]
    last_closed_month: date | None


def compare(
    baseline: Workspace | None, scenario: Workspace, changes: list[str], last_closed_month: date | None
) -> Outcome:
    """Without a baseline, every line is new."""
    with open_warehouse(scenario) as db:
        if baseline:
            open_warehouse(baseline).close()
            db.execute(f"attach {literal(baseline.warehouse)} as baseline (read_only)")
        else:
            db.execute("attach ':memory:' as baseline; create schema baseline.marts")
            for mart in ("statement_lines", "dim_participants", "findings"):
                db.execute(f"create table baseline.marts.{mart} as from {mart} limit 0")
        effects = [Effect(*row) for row in db.execute(_EFFECTS).fetchall()]
        blockers = [Finding(*row) for row in db.execute(_NEW_BLOCKERS).fetchall()]
    return Outcome(changes, effects, blockers, last_closed_month)
