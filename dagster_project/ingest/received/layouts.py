"""Two ways of setting out a statement, each turned into the plain one: a row for each subject, top to bottom."""

import re
from collections.abc import Callable

from dagster_project.core.units import fold
from dagster_project.ingest.received.titles import is_total, side_in
from dagster_project.tabular.formats.sheet import Row

_LEVEL = re.compile(
    r"(?:结算)?(?:[一二三四五1-5]级(?:结算)?(?:科目|项目)(?:名称)?|(?:科目|费用)?[大中小]类|明细科目|子科目)"
)
PATH_SEPARATOR = "›"


def panels_stacked(rows: list[Row], is_header: Callable[[list[str]], bool]) -> list[Row]:
    """购电侧 on the left and 售电侧 on the right, under a row that names them. They may share the subjects' columns."""
    for index, (_, cells) in enumerate(rows[:-1]):
        starts = [position for position, cell in enumerate(cells) if side_in(cell)]
        header = rows[index + 1][1]
        if len(starts) == 2 and len(set(map(side_in, cells)) - {None}) == 2 and is_header(header[starts[1] :]):
            left, right = starts
            shared = [below if below.strip() else above for above, below in zip(cells[:left], header, strict=False)]
            stacked = rows[:index]
            for start, end in ((left, right), (right, None)):
                stacked += [(rows[index][0], [cells[start]]), (rows[index + 1][0], shared + header[start:end])]
                stacked += [
                    (line, row[:left] + row[start:end]) for line, row in rows[index + 2 :] if any(row[start:end])
                ]
            return stacked
    return rows


def one_subject_column(rows: list[Row]) -> list[Row]:
    """A column for each level (一级科目, 二级科目) becomes the subject, with the whole path as its code."""
    plain: list[Row] = []
    levels: list[int] = []
    path: list[str] = []
    for line, cells in rows:
        found = [position for position, cell in enumerate(cells) if _LEVEL.fullmatch(fold(cell))]
        if len(found) > 1:
            levels, path, own = found, [], ["结算科目编码", "结算科目"]
        elif levels:
            path, own = _subject([cells[position].strip() for position in levels if position < len(cells)], path)
        else:
            plain.append((line, cells))
            continue
        plain.append((line, own + [cell for position, cell in enumerate(cells) if position not in levels]))
    return plain


def _subject(names: list[str], above: list[str]) -> tuple[list[str], list[str]]:
    """A row's path, and its code and name. An empty cell on the left repeats the one above."""
    filled = [level for level, name in enumerate(names) if name.strip("-—/")]
    if not filled:
        return above, ["", ""]
    path = above[: filled[0]] + [names[level] for level in filled]
    if is_total(path[-1]):
        return path[:-1], ["", " ".join(path)]
    return path, [PATH_SEPARATOR.join(path) + PATH_SEPARATOR, path[-1]]
