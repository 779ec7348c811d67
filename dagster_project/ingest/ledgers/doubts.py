"""What a ledger must not leave open, once its tables are known: each would give a wrong figure that looks right."""

import re

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import find_unit, fold, split_unit, units_in_title
from dagster_project.ingest.ledgers.fitting import Fit
from dagster_project.ingest.ledgers.grid import is_number
from dagster_project.ingest.ledgers.habits import QUESTION, READINGS, says
from dagster_project.ingest.ledgers.layout import Ledger
from dagster_project.ingest.ledgers.months import month_in
from dagster_project.tabular.problems import Unreadable, quoted


def require_no_doubt(ledger: Ledger, chosen: list[Fit], mapping: SourceMapping) -> None:
    _require_terms_read(ledger, chosen, mapping)
    _require_rows_in_force(ledger, mapping)
    _require_one_table(ledger, chosen[0])
    for fit in chosen:
        _require_units(ledger, fit, mapping)


def unused_positions(ledger: Ledger, chosen: list[Fit], mapping: SourceMapping) -> list[int]:
    used = {at for fit in chosen for at in fit.explained}
    return [
        at
        for at in ledger.spoken_positions()
        if at not in used and not _is_dismissed(ledger.headings[at], mapping)
        if not says("unit_column", fold(ledger.headings[at]))
    ]


def _is_dismissed(heading: str, mapping: SourceMapping) -> bool:
    return fold(heading) in map(fold, (*mapping.ignore, *mapping.rows))


def _require_terms_read(ledger: Ledger, chosen: list[Fit], mapping: SourceMapping) -> None:
    """A term that is not read would settle as if there were none."""
    terms = [fit.habits.terms for fit in chosen if fit.habits.terms]
    if not terms or any(fit.table == READINGS for fit in chosen):
        return
    for at in unused_positions(ledger, chosen, mapping):
        heading = ledger.headings[at]
        is_term = re.search("|".join(terms), heading) and not says("no_terms", heading)
        if is_term and re.search("[1-9]", "".join(ledger.cells(at))):
            raise Unreadable(
                f"Which term is the column {quoted(heading)}? Name it in a [[source]], as columns = {{ … }}. If it "
                f'does not bear on the settlement, set ignore = ["{heading}"] there.',
                ledger.line,
                QUESTION,
            )


def _require_rows_in_force(ledger: Ledger, mapping: SourceMapping) -> None:
    for at, heading in enumerate(ledger.headings):
        if re.search("状态|备注", heading) and not _is_dismissed(heading, mapping):
            for line, cells in ledger.rows:
                if "作废" in cells[at] or ("状态" in heading and says("void", cells[at])):
                    raise Unreadable(
                        f"Does this row count? Its {quoted(heading)} says {quoted(cells[at])}. Remove the row or, if "
                        f'it counts as its dates say, set ignore = ["{heading}"] in a [[source]].',
                        line,
                        QUESTION,
                    )


def _require_one_table(ledger: Ledger, fit: Fit) -> None:
    """A line of text among the rows may begin another month, or the rows that no longer count."""
    for line, note in ledger.notes:
        is_another_month = "month" in fit.constants and month_in(note).number not in (None, fit.when.number)
        if line < ledger.rows[-1][0] and (is_another_month or says("void", note)):
            message = f"Do the rows below {quoted(note)} belong with those above? If not, give them their own sheet."
            raise Unreadable(message, line, QUESTION)


def _require_units(ledger: Ledger, fit: Fit, mapping: SourceMapping) -> None:
    """Ledgers are kept in kWh, 万kWh and MWh alike, so none of them goes without saying."""
    titled = {unit.dimension for title in ledger.titles for unit in units_in_title(title)}
    if mapping.unit or mapping.units or any(says("unit_column", fold(heading)) for heading in ledger.headings):
        return
    for name, at in fit.columns.items():
        dimension = "energy" if name.endswith("wh") else "power" if name.endswith("_mw") else None
        is_stated = dimension in titled or find_unit(split_unit(ledger.headings[at])[1])
        if dimension and not is_stated and any(map(is_number, ledger.cells(at))):
            raise Unreadable(
                f"Which unit is {quoted(ledger.headings[at])} in? It names no unit. Write one in its heading or above "
                "it, as in 单位：万千瓦时.",
                ledger.line,
                QUESTION,
            )
