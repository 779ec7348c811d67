"""A ledger with one heading for each column, and with whatever ran across it turned into rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from dagster_project.core.units import find_unit, fold, split_unit, units_in_title
from dagster_project.ingest.ledgers.grid import Body, Heading, is_number
from dagster_project.ingest.ledgers.habits import QUESTION, says
from dagster_project.ingest.ledgers.headings import is_figure, is_known, is_vague
from dagster_project.ingest.ledgers.months import Month, split_month, year_in
from dagster_project.tabular.formats.sheet import Row
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.values.words import is_absent

MONTH_HEADING, NAME_HEADING = "月份", "客户名称"
_ITEMS = re.compile("项目|指标|科目|数据项|内容|item|")


@dataclass(frozen=True)
class Ledger:
    """`places` say what it is, nearest first: its titles, then the names of its sheet, file and folders.

    `across` are the positions of the figures that ran across. Several rows then have one line.
    """

    titles: list[str]
    places: list[str]
    line: int
    headings: list[str]
    rows: list[Row]
    notes: list[tuple[int, str]]
    across: list[int] = field(default_factory=list)

    def spoken_positions(self) -> list[int]:
        """Of the columns that say something: not a row's number, a remark or a total."""
        stems = [split_unit(heading)[0] for heading in self.headings]
        return [at for at, heading in enumerate(self.headings) if heading and not says("asides", stems[at])]

    def cells(self, position: int) -> list[str]:
        return [cells[position] for _, cells in self.rows if not is_absent(cells[position])]


@dataclass(frozen=True)
class _Column:
    """`label` is the month or the name that a column which runs across stands for."""

    heading: str
    label: str = ""


def flatten(heading: Heading, body: Body, names: list[str]) -> Ledger:
    titles = [*heading.titles, *(note for _, note in body.notes if "单位:" in fold(note))]
    titles += [] if any(map(units_in_title, titles)) else [name for name in names if units_in_title(name)][:1]
    places = [" ".join(heading.titles), *names]
    columns, label_heading = [_column(path) for path in heading.paths], MONTH_HEADING
    if not any(column.label for column in columns):
        columns, label_heading = [_named(column) for column in columns], NAME_HEADING
    if not any(column.label for column in columns):
        return Ledger(titles, places, heading.line, [column.heading for column in columns], body.rows, body.notes)
    _require_clear_labels(columns, heading.line)
    item = _item_column(columns, body.rows)
    down = [at for at, column in enumerate(columns) if not column.label and at != item]
    figures: dict[str, int] = {}
    found = list(_figures(columns, body.rows, item, _implied_heading(places)))
    for _, _, _, own in found:
        for name in own:
            figures.setdefault(name, len(down) + 1 + len(figures))
    rows = [
        (line, [*(cells[at] for at in down), label, *(own.get(name, "") for name in figures)])
        for line, cells, label, own in found
    ]
    headings = [*(columns[at].heading for at in down), label_heading, *figures]
    return Ledger(titles, places, heading.line, headings, rows, body.notes, list(figures.values()))


def _figures(
    columns: list[_Column], rows: list[Row], item: int | None, implied: str
) -> Iterator[tuple[int, list[str], str, dict[str, str]]]:
    """For each row and label that have any: the figures, by their headings."""
    for line, cells in rows:
        by_label: dict[str, dict[str, str]] = {}
        for cell, column in zip(cells, columns, strict=True):
            if column.label and not is_absent(cell):
                heading = (cells[item] if item is not None else "") + column.heading
                is_bare = not heading or find_unit(heading.strip("()"))
                by_label.setdefault(column.label, {})[implied + heading if is_bare else heading] = cell
        yield from ((line, cells, label, own) for label, own in by_label.items())


def _column(path: list[str]) -> _Column:
    month, words = None, []
    for cell in path:
        if not month and (split := split_month(cell)):
            month, cell = split
        words.append(cell)
    if not month:
        return _Column(_one_heading(words))
    year = month.year or year_in(" ".join(words))
    heading = _one_heading([rest for word in words if (rest := re.sub(r"20\d\d(年度?)?", "", word))])
    heading = re.sub(
        "^(合计|小计|总)(?=$|[(])", "总电量", re.sub("^(分月|月度|各月|月份?)(明细|分解)?(?=$|[(]|电)", "", heading)
    )
    return _Column(heading, Month(year, month.number).text())


def _one_heading(words: list[str]) -> str:
    """The lowest cell, with the group above it where that tells more, and the nearest unit."""
    if len(words) < 2:
        return "".join(words)
    parts = [("", word.strip("()")) if find_unit(word.strip("()")) else split_unit(word) for word in words]
    unit = next((f"({note})" for _, note in reversed(parts) if find_unit(note)), "")
    *groups, leaf = [stem if find_unit(note) else stem + note for stem, note in parts if stem] or [""]
    group = "".join(groups[-1:])
    if says("other_figures", "".join(groups)):
        return "".join(groups) + leaf + unit
    choices = [
        (group + leaf, is_known(group + leaf, exactly=True)),
        (leaf + group, is_known(leaf + group, exactly=True)),
        (leaf, is_known(leaf, exactly=True) and not is_vague(leaf)),
        (group + leaf, is_known(group + leaf)),
        (leaf, is_known(leaf)),
    ]
    return next((text for text, is_meant in choices if is_meant), group + leaf) + unit


def _named(column: _Column) -> _Column:
    """A column for each customer or station, with the months down."""
    is_name = says("organisation", column.heading) and len(column.heading) > 4 and not is_known(column.heading)
    return _Column("", column.heading) if is_name and not re.match("所属|上级|代理|售电", column.heading) else column


def _item_column(columns: list[_Column], rows: list[Row]) -> int | None:
    """The column that says what each row's figures are, such as 电量 in one row and 电价 in the next."""
    if any(column.label and split_unit(column.heading)[0] for column in columns):
        return None
    for at, column in enumerate(columns):
        texts = {cells[at] for _, cells in rows if cells[at]}
        if not column.label and texts and not any(map(is_number, texts)):
            is_said = _ITEMS.fullmatch(fold(column.heading)) or re.search("类别|类型|名称|月份", column.heading)
            if (
                is_said
                and "套餐" not in column.heading
                and any(re.search("量|价", text) and is_figure(text) for text in texts)
            ):
                return at
    return None


def _implied_heading(places: list[str]) -> str:
    """What figures without a heading are, by the nearest place that tells."""
    for place in places:
        words = re.sub(r"\S*单位\s*:\S*", "", place)
        if "电量" in words:
            return "电量"
        if re.search("电费|金额|收入|回款|收款|利润|成本", words):
            return "金额"
        if re.search("价|(?i:price)", words):
            return "电价"
    return "电量"


def _require_clear_labels(columns: list[_Column], line: int) -> None:
    across = [column for column in columns if column.label]
    if repeated := next((column for column in across if across.count(column) > 1), None):
        message = f"Two columns stand for {quoted(repeated.label)}. Which one holds it? Give each a heading of its own."
        raise Unreadable(message, line, QUESTION)
    bare = [column for column in across if re.fullmatch(r"\d+月", column.label)]
    if any(
        one.heading == other.heading and int(one.label[:-1]) > int(other.label[:-1]) for one, other in pairwise(bare)
    ):
        raise Unreadable("Which year is each month of? Write it in the headings, as in 2026年12月.", line, QUESTION)
