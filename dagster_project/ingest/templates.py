"""Header-only CSV files for `settle init`. A table that has only its header counts as absent."""

from pathlib import Path

from dagster_project.ingest.schema import InputTable, input_tables


def template_bytes(table: InputTable) -> bytes:
    """With a byte-order mark, so that Excel keeps the file in UTF-8 once Chinese is typed into it."""
    return (",".join(column.name for column in table.columns) + "\r\n").encode("utf-8-sig")


def write_templates(inputs_dir: Path, profile: str) -> list[Path]:
    """Write the profile's templates, except for tables that already have a file or a folder. Returns those written."""
    inputs_dir.mkdir(parents=True, exist_ok=True)
    present = {path.stem.lower() for path in inputs_dir.iterdir()}
    written = []
    for table in input_tables().values():
        if profile in table.profiles and not present & {table.name, table.label_zh}:
            written.append(inputs_dir / f"{table.name}.csv")
            written[-1].write_bytes(template_bytes(table))
    return written
