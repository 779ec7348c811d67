"""Which of a table's parsed rows are set aside, and why.

The rows are in the table `parsed`. Each that does not simply count gets one row in `verdicts`: the first that applies.
"""

import duckdb

from dagster_project.core.sql import identifier, literal
from dagster_project.ingest.schema import InputTable

UNJUDGED = "(select * from parsed where row_id not in (select row_id from verdicts))"


def start(db: duckdb.DuckDBPyConnection) -> None:
    db.execute("""
        create or replace temp table verdicts (
            row_id bigint, outcome varchar, severity varchar, code varchar, message varchar
        )
    """)


def judge(db: duckdb.DuckDBPyConnection, condition: str, outcome: str, severity: str, code: str, message: str) -> None:
    """`condition` and `message` are SQL over a row."""
    constants = ", ".join(map(literal, (outcome, severity, code)))
    db.execute(f"insert into verdicts select row_id, {constants}, {message} from {UNJUDGED} as r where {condition}")


def judge_cells(db: duckdb.DuckDBPyConnection, table: InputTable) -> None:
    """Unreadable cells and those out of range, all of a row's in one message."""
    faults = ["fault"]
    for column in table.columns:
        name, article = identifier(column.name), f" ({column.article})" if column.article else ""
        for bound, operator in ((column.min, "<"), (column.max, ">")):
            if bound is not None:
                cause = literal(f", {'below' if operator == '<' else 'above'} the limit of {bound:f}{article}")
                faults.append(
                    f"case when {name} {operator} {bound:f} then '{column.name} is ' || {name} || {cause} end"
                )
    message = f"concat_ws('; ', {', '.join(faults)})"
    judge(db, f"coalesce({', '.join(faults)}) is not null", "rejected", "error", "bad_value", f"{message} || '.'")


def judge_repeats(db: duckdb.DuckDBPyConnection, table: InputTable, conflict_severity: str) -> None:
    """Of rows with one key the last stays: a correction's, or else that of the later path and line."""
    names = [column.name for column in table.columns]
    key = [identifier(name) for name in table.key or names]
    same_key = " and ".join(f"r.{name} is not distinct from repeated.{name}" for name in key)
    differences = [
        f"case when r.{column} is distinct from winner.{column} then concat("
        f"'{name} is ', coalesce(r.{column}::varchar, 'empty'), "
        f"' here and ', coalesce(winner.{column}::varchar, 'empty')) end"
        for name in names
        if (column := identifier(name)) not in key
    ]
    subject = ", ".join(f"'{name} ' || r.{identifier(name)}" for name in table.key) or "null"
    ending = (
        "Remove one, or put the right one under corrections/." if conflict_severity == "error" else "That one is used."
    )
    db.execute(f"""
        insert into verdicts
        with repeated as (
            select {", ".join(key)}, max(row_id) as winner_id from {UNJUDGED} group by all having count(*) > 1
        ),
        losers as (
            select
                r.row_id,
                concat_ws(', ', {subject}) as subject,
                concat_ws('; ', {", ".join(differences) or "null"}) as difference,
                concat(winner.source_file, ', line ', winner.source_line) as place,
                winner.is_correction and not r.is_correction as is_corrected
            from {UNJUDGED} as r
            join repeated on {same_key}
            join parsed as winner on winner.row_id = repeated.winner_id
            where r.row_id <> repeated.winner_id
        )
        select
            row_id,
            'left_out',
            case when difference = '' or is_corrected then 'warning' else {literal(conflict_severity)} end,
            case
                when difference = '' then 'repeated_row'
                when is_corrected then 'corrected'
                else {literal("conflicting_rows" if conflict_severity == "error" else "conflicting_readings")}
            end,
            case
                when difference = '' then 'The same row is in ' || place || ', and counts once.'
                else concat(
                    'Two rows for ', subject, ' disagree: ', difference, ' in ', place, '. ',
                    case when is_corrected then 'The correction is used.' else {literal(ending)} end
                )
            end
        from losers
    """)


def judge_overlaps(db: duckdb.DuckDBPyConnection, subject: str) -> None:
    """The rows of one subject must not share a day. A correction replaces those that it overlaps."""
    name = identifier(subject)
    db.execute(f"""
        insert into verdicts
        select
            r.row_id,
            'left_out',
            case when other.is_correction > r.is_correction then 'warning' else 'error' end,
            case when other.is_correction > r.is_correction then 'corrected' else 'conflicting_rows' end,
            concat(
                'Two rows for {subject} ', r.{name}, ' overlap in time: this one, and that in ', other.source_file,
                ', line ', other.source_line, '. ',
                case
                    when other.is_correction > r.is_correction then 'The correction is used.'
                    else 'Give the earlier a valid_to before the valid_from of the later.'
                end
            )
        from {UNJUDGED} as r
        join {UNJUDGED} as other
            on
                r.{name} = other.{name}
                and r.row_id < other.row_id
                and coalesce(r.valid_from <= other.valid_to, true)
                and coalesce(other.valid_from <= r.valid_to, true)
        qualify row_number() over (partition by r.row_id order by other.row_id desc) = 1
    """)


def judge_absent_load(db: duckdb.DuckDBPyConnection) -> None:
    """An empty cell does not disagree with a file that has the sample."""
    condition = """load_mw is null and exists (
        select 1 from parsed as other
        where other.region = r.region and other.interval_start = r.interval_start and other.load_mw is not null
    )"""
    judge(db, condition, "left_out", "warning", "repeated_row", "'This sample is absent here, and given elsewhere.'")


def findings_query(table: InputTable) -> str:
    """Identical repeats are counted for each file; every other verdict is a finding of its own."""
    names = {column.name for column in table.columns}
    about = "".join(f", {name}" for name in ("participant_id", "meter_id", "month") if name in names)
    return f"""
        select severity, code, message, source_file as file, source_line as line{about}
        from verdicts join parsed using (row_id)
        where code <> 'repeated_row' and severity is not null
        union all by name
        select
            severity, code, source_file as file, min(source_line) as line,
            arg_min(message, row_id)
            || case when count(*) > 1 then ' So do ' || count(*) - 1 || ' more in this file.' else '' end as message
        from verdicts join parsed using (row_id)
        where code = 'repeated_row'
        group by all
    """
