"""What a sheet's titles and its name say of all its numbers."""

import re
from pathlib import PurePosixPath

from dagster_project.core.findings import Finding
from dagster_project.core.units import fold
from dagster_project.ingest.exports.measurands import Measurand, of_label, of_title
from dagster_project.ingest.exports.row_labels import is_kind_heading
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.sheets import DataSheet, FileAccount


def titled(sheet: DataSheet, account: FileAccount) -> Measurand | None:
    """None for a sheet of something else, such as reactive energy, that is one of several and so is passed over."""
    mapping = sheet.file.mapping
    titles, names = " ".join(sheet.header.titles), " ".join(sheet.names)
    of_titles, of_names = of_title(titles), of_title(names)
    # An archive or a workbook may be named after one of its parts.
    stem = "" if of_names != Measurand() else PurePosixPath(sheet.file.name).stem
    captions = {value: of_label(value) for label, value in sheet.captions() if is_kind_heading(label)}
    said = {titles.strip(): of_titles, **captions, stem: of_title(stem)}
    role = of_titles.role or of_names.role or next(filter(None, (each.role for each in captions.values())), None)
    if mapping.sheets or mapping.columns:
        return Measurand(role)
    foreign = next((text for text, each in said.items() if each.is_foreign), None)
    if (foreign or of_names.is_foreign) and not re.search("有功|实际|实测|actual", fold("".join(sheet.header.cells))):
        cause = f"{quoted(names if of_names.is_foreign else foreign)} is not active energy"
        if not of_names.is_foreign:
            advice = "Remove it, choose the sheets in a [[source]], or name the reading's column there."
            raise sheet.header.refusal(f"{cause}, but reactive energy or the like. {advice}", "ambiguous_column")
        account.findings.append(Finding("warning", "sheet_left_out", f"{cause}, and is not read.", sheet.label))
        return None
    return Measurand(role, next(filter(None, (each.direction for each in (of_names, *said.values()))), None))
