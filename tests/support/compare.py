"""Exact comparison of published marts with expected files, and with each other."""

import duckdb

from dagster_project.core.database import open_warehouse
from dagster_project.core.sql import identifier, literal


def differences(workspace, expected_file):
    """The rows that only the mart, or only the CSV file named after it, has."""
    expected = f"read_csv({literal(expected_file)}, header = true, all_varchar = true)"
    with open_warehouse(workspace) as db:
        names = db.sql(f"from {expected}").columns
        try:
            found = db.sql(f"select {', '.join(map(identifier, names))} from {identifier(expected_file.stem)}")
        except duckdb.Error as error:
            return [str(error).splitlines()[0]]
        # Expected numbers are read with more decimals than any mart has, so that none is rounded into a match.
        kinds = ["decimal(38, 12)" if kind.id == "decimal" else str(kind) for kind in found.types]
        casts = ", ".join(f"cast({identifier(name)} as {kind})" for name, kind in zip(names, kinds, strict=True))
        wanted = db.sql(f"select {casts} from {expected}")
        sides = {"expected": wanted.except_(found), "found": found.except_(wanted)}
        return sorted(f"{','.join(map(str, row))} ({side})" for side, rows in sides.items() for row in rows.fetchall())


def snapshot(workspace, leave_out=("runs", "check_results")):
    """Every mart's rows, in a fixed order."""
    with open_warehouse(workspace) as db:
        names = [name for (name,) in db.execute("select distinct table_name from data_dictionary").fetchall()]
        return {name: db.execute(f"from {name} order by all").fetchall() for name in names if name not in leave_out}
