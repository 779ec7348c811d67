"""Which rulebooks a workspace has no use for."""

import pyarrow.parquet as pq

from dagster_project.core.rulebooks import Rulebook, markets
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import file_accounts
from dagster_project.ingest.schema import INGEST_DIR, input_tables


def unused_rulebooks(workspace: Workspace) -> set[str]:
    """Those whose market no staged row names, and whose own inputs have no rows. Rules across markets are in use."""
    given = {account["table_name"] for account in file_accounts(workspace) if account["rows_read"]}
    named = {market for table in given & input_tables().keys() for market in _markets_in(workspace, table)}
    # One market's rulebook may settle the green value of another's seller.
    if "green" in _values(workspace, "contracts", "kind"):
        return set()
    return {book.name for market, book in markets().items() if market not in named and not given & _own_inputs(book)}


def _markets_in(workspace: Workspace, table: str) -> set[str]:
    """A table of parameters is staged with the shipped rows, so one that the workspace adds to names their markets."""
    if "market" not in (column.name for column in input_tables()[table].columns):
        return set()
    return _values(workspace, table, "market")


def _values(workspace: Workspace, table: str, column: str) -> set[str]:
    files = (workspace.staged_dir / table).glob("*.parquet")
    return {value for file in files for value in pq.ParquetFile(file).read([column])[0].unique().to_pylist()}


def _own_inputs(rulebook: Rulebook) -> set[str]:
    declared = rulebook.folder.glob("inputs/*.yml")
    return {file.stem for file in declared if not (INGEST_DIR / "tables" / file.name).exists()}


def rulebook_of(node):
    _, layer, *below = node["fqn"]
    return below[0] if layer == "rulebooks" else None
