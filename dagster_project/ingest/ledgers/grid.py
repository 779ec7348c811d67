"""A ledger's sheet as titles, a header of any number of rows, and the rows of data below it."""

import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, pairwise, takewhile

from dagster_project.core.units import find_unit, fold, split_unit
from dagster_project.ingest.ledgers.habits import says
from dagster_project.ingest.ledgers.headings import is_known
from dagster_project.ingest.ledgers.months import split_month
from dagster_project.tabular.formats.sheet import Row, Sheet
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.rows import SURPLUS
from dagster_project.tabular.sheets import NOTE_LABELS, is_example_row
from dagster_project.tabular.values.words import POSSIBLE_TOTAL, TOTAL, clean, is_absent

_NUMBER = re.compile(r"[-+±]?[\d,]*\.?\d+%?")
_NOTE = re.compile(rf"({NOTE_LABELS}|\w{{0,4}}单位)\s*:|共\s*\d+\s*[条行户]")
_TOTAL = re.compile(rf"[^\s,]{{0,8}}[合小总]计:?|(?:{TOTAL}):?")
_SEVERAL_MONTHS = re.compile("第?[一二三四1-4]季度|[上下]半年|全年")
_MOST_HEADER_ROWS = 3
# A subtotal may name a party and a kind.
_FEWEST_WORDS_OF_DATA = 3


class Carried(str):
    """A cell that repeats one above it. A label belongs to each row; a quantity would be counted again."""

    __slots__ = ()


@dataclass(frozen=True)
class Heading:
    """`paths` has each column's cells of the header, from the top. `line` is the header's last."""

    titles: list[str]
    line: int
    paths: list[list[str]]


@dataclass(frozen=True)
class Body:
    """`notes` are the rows of one remark, such as a section's title."""

    rows: list[Row]
    notes: list[tuple[int, str]]
    line_count: int


def find_heading(sheet: Sheet) -> Heading | None:
    width = max((len(cells) for _, cells in sheet.head), default=0)
    rows = [(line, [clean(cell[:500]) for cell in cells] + [""] * (width - len(cells))) for line, cells in sheet.head]
    rows = [row for row in rows if any(row[1])]
    first = next((index for index, (_, cells) in enumerate(rows) if _is_header(cells)), None)
    if first is None:
        return None
    last = first
    while last + 1 < min(len(rows), first + _MOST_HEADER_ROWS) and _continues(rows[last][1], rows[last + 1][1]):
        last += 1
    if first and _is_grouping(rows[first - 1][1]):
        first -= 1
    titles = [cell for _, cells in rows[:first] for cell in _titles(cells)]
    return Heading(titles, rows[last][0], _paths(rows[first : last + 1], sheet))


def read_body(sheet: Sheet, heading: Heading) -> Body:
    rows: list[Row] = []
    notes, line_count = [], 0
    repeats = {*heading.titles, *(cell for path in heading.paths for cell in path)}
    for line, cells in _merged_down(sheet, heading):
        line_count += 1
        filled = [cell for cell in cells if not is_absent(cell)]
        if not filled or is_example_row(filled) or _is_total(line, cells, heading, rows):
            continue
        if _NOTE.match(filled[0]) or (len(filled) == 1 and filled[0] == cells[0] and not re.search(r"\d{3}", cells[0])):
            notes.append((line, " ".join(filled)))
        elif not set(filled) <= repeats:
            rows.append((line, cells))
    _continue_rows(rows, heading)
    return Body(rows, notes, line_count)


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def _numbered_months(cells: list[str]) -> bool:
    return [cell.lstrip("0") for cell in cells if cell.isdecimal()] == [str(number) for number in range(1, 13)]


def _has_figures(cells: list[str]) -> bool:
    return any(is_number(cell) and not split_month(cell) for cell in cells) and not _numbered_months(cells)


def _is_header(cells: list[str]) -> bool:
    known = {cell for cell in cells if cell and ":" not in cell.partition("(")[0] and is_known(cell)}
    months = {cell for cell in cells if len(cell) < 30 and split_month(cell)}
    others = {cell for cell in cells if says("organisation", cell) or re.search("价|电量", cell)} - known
    if _has_figures(cells) or any(":" in cell.partition("(")[0] for cell in set(cells) - months - known if cell):
        return len(known) > 3 and not _has_figures(cells)
    has_month_column = any(re.search("月份|年月|^month$", fold(cell)) for cell in known)
    is_across = len(months) > 1 or _numbered_months(cells) or (has_month_column and bool(others))
    return len(known) > 1 or is_across or bool(known and months and not has_month_column)


def _continues(upper: list[str], lower: list[str]) -> bool:
    """Whether the lower row belongs to the header too."""
    own = [below for above, below in zip(upper, lower, strict=True) if below and below != above]
    if not own or _has_figures(lower) or is_example_row(own):
        return False
    if all(find_unit(cell.strip("()")) for cell in own) or _numbered_months(lower):
        return True
    # Below a header that is merged or left empty at its first column, no row of data has begun.
    start = next(at for at, cell in enumerate(upper) if cell)
    return (
        len(own) > 1 and lower[start] in ("", upper[start]) and any(is_known(cell) or split_month(cell) for cell in own)
    )


def _is_grouping(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    is_caption = any(":" in cell.partition("(")[0] or says("organisation", cell) for cell in filled)
    return len(set(filled)) > 1 and not is_caption and not _has_figures(cells) and max(map(len, filled)) < 20


def _titles(cells: list[str]) -> list[str]:
    """A label and the value in its next cell are one title."""
    return re.sub(r":\t", ":", "\t".join(filter(None, cells))).split("\t")


def _paths(rows: list[Row], sheet: Sheet) -> list[list[str]]:
    paths: list[list[str]] = [[] for _ in rows[0][1]]
    for index, (line, cells) in enumerate(rows):
        if _numbered_months(cells):
            cells = [f"{cell}月" if cell.isdecimal() else cell for cell in cells]
        spans = [(left, right) for top, bottom, left, right in sheet.merges if top <= line <= bottom and right > left]
        for at, cell in enumerate(cells):
            if not cell and index + 1 < len(rows) and rows[index + 1][1][at]:
                cell = _group_over(cells, at, spans, rows[index + 1][1])
            if cell and cell not in paths[at]:
                paths[at].append(cell.replace("±", "").replace("()", ""))
    return paths


def _group_over(cells: list[str], at: int, spans: list[tuple[int, int]], lower: list[str]) -> str:
    """The group that an empty cell is part of: by its merge or, where none is kept, the nearest to its left."""
    if spans:
        return next((cells[left] for left, right in spans if left < at <= right), "")
    left = at - len(list(takewhile(lambda cell: not cell, reversed(cells[: at + 1]))))
    return cells[left] if left >= 0 and lower[left] not in ("", cells[left]) else ""


def _merged_down(sheet: Sheet, heading: Heading) -> list[Row]:
    rows: dict[int, list[str]] = {}
    for batch in sheet.batches(heading.line, len(heading.paths)):
        if batch.surplus:
            raise Unreadable(f"{SURPLUS}.", int(batch.lines[min(batch.surplus)]), "bad_value")
        rows |= {line: list(map(clean, cells)) for line, cells in batch.rows(len(batch))}
    for top, bottom, left, right in sheet.merges:
        if top in rows and 0 <= left < len(heading.paths):
            cell = rows[top][left]
            if right > left and is_number(cell) and any(map(split_month, heading.paths[left])):
                message = f"{quoted(cell)} is merged over several months. Write each month's own figure."
                raise Unreadable(message, top, "ambiguous_value")
            for line in range(top + 1, min(bottom, top + len(rows)) + 1):
                if line in rows:
                    rows[line][left] = Carried(cell)
    return list(rows.items())


def _is_total(line: int, cells: list[str], heading: Heading, earlier: list[Row]) -> bool:
    """Only the row's first cell may say so in any words: a remark, a package or a span may have 平均 or 全年 too."""
    labels = [
        (cell, "".join(path))
        for cell, path in zip(cells, heading.paths, strict=True)
        if cell and not isinstance(cell, Carried)
    ]
    labels = [(cell, above) for cell, above in labels if not re.search("备注|说明|时段|费率|period", above)]
    first, above = labels[0] if labels else ("", "")
    found = [(cell, above) for cell, above in labels if re.fullmatch(r"[合小总]\s*计:?", cell)]
    if _TOTAL.fullmatch(first) or (_SEVERAL_MONTHS.fullmatch(first) and re.search("月份|年月", above)):
        found.append((first, above))
    if not found or any(re.search("月份|年月|^month$", fold(above)) for _, above in found):
        return bool(found)
    words = {cell for cell, _ in labels if not (is_number(cell) or is_absent(cell) or split_month(cell))}
    words -= {cell for cell, _ in found}
    if all(re.fullmatch(POSSIBLE_TOTAL, cell) for cell, _ in found):
        return len(words) < _FEWEST_WORDS_OF_DATA and _may_be_a_sum(cells, earlier)
    if len(words) >= _FEWEST_WORDS_OF_DATA:
        message = f"This row says {quoted(found[0][0])}, but is filled in like the others. Remove it, or that word."
        raise Unreadable(message, line, "ambiguous_value")
    return True


def _may_be_a_sum(cells: list[str], earlier: list[Row]) -> bool:
    """Whether it has no figure, or one that is the sum of the last rows, give or take their rounding."""

    def amount(cell: str) -> Decimal:
        return Decimal(re.sub("[,%±]", "", cell)) if is_number(cell) else Decimal(0)

    figures = {at: amount(cell) for at, cell in enumerate(cells) if amount(cell)}
    for at, figure in figures.items():
        sums = list(accumulate(amount(row[at]) for _, row in reversed(earlier)))
        if any(abs(each - figure) <= abs(figure) / 1000 for each in sums[1:] or sums):
            return True
    return not figures


def _continue_rows(rows: list[Row], heading: Heading) -> None:
    """As when merged cells are saved as CSV: a customer's second meter stands alone in its row."""
    stems = [split_unit(path[-1])[0] if path else "" for path in heading.paths]
    details = {at for at, stem in enumerate(stems) if says("details", stem)}
    of_each_row = "电量|^[总尖峰平谷]$|备注|[合总累]计|全年" + ("|价" if "时段" in stems else "")
    figures = {
        at for at, path in enumerate(heading.paths) if any(map(split_month, path)) or re.search(of_each_row, stems[at])
    }
    shared = [at for at, stem in enumerate(stems) if (at not in details or "户号" in stem) and at not in figures]
    accounts = {at for at in details if "户号" in stems[at]}
    for (_, above), (_, cells) in pairwise(rows):
        filled = {at for at, cell in enumerate(cells) if cell}
        # An account with figures of its own may well be another customer's.
        allowed = details if filled & accounts else details | figures
        if filled & details and filled <= allowed and any(above[at] for at in set(shared) - details):
            for at in shared:
                cells[at] = cells[at] or Carried(above[at])
