"""What a sheet's titles and its name say of all its numbers."""

from dagster_project.core.findings import Finding
from dagster_project.ingest.exports.measurands import Measurand, of_title
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.sheets import DataSheet, FileAccount


def titled(sheet: DataSheet, account: FileAccount) -> Measurand | None:
    """None for a sheet of something else, such as reactive energy, that is one of several and so is passed over."""
    mapping = sheet.file.mapping
    titles, names = " ".join(sheet.header.titles), " ".join(sheet.names)
    of_titles, of_names = of_title(titles), of_title(names)
    role = of_titles.role or of_names.role
    if mapping.sheets or mapping.columns:
        return Measurand(role)
    if (of_titles.is_foreign or of_names.is_foreign) and "有功" not in "".join(sheet.header.cells):
        cause = f"{quoted(names if of_names.is_foreign else titles.strip())} is not active energy"
        if not of_names.is_foreign:
            advice = "Remove it, choose the sheets in a [[source]], or name the reading's column there."
            raise sheet.header.refusal(f"{cause}, but reactive energy or the like. {advice}", "ambiguous_column")
        account.findings.append(Finding("warning", "sheet_left_out", f"{cause}, and is not read.", sheet.label))
        return None
    return Measurand(role, of_names.direction or of_titles.direction)
