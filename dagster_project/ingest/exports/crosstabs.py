"""Finding the sheets that have a column for each day, month, meter or region."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from dagster_project.core.units import find_unit, fold
from dagster_project.ingest.exports.channels import DECLARED
from dagster_project.ingest.exports.keys import day_of_month, is_time_heading
from dagster_project.ingest.exports.measurands import Measurand, of_heading, of_label, unit_note
from dagster_project.ingest.exports.multipliers import part_named
from dagster_project.ingest.exports.row_labels import is_kind_heading
from dagster_project.tabular.captions import caption_pairs
from dagster_project.tabular.crosstab import Crosstab
from dagster_project.tabular.formats.sheet import Sheet, is_quantity
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.problems import BadForm, BadValue, Unreadable
from dagster_project.tabular.values.times import DateForm, parse_month, parse_timestamp
from dagster_project.tabular.values.words import POSSIBLE_TOTAL, SPREADSHEET_ERROR, SURE_TOTAL, choice_parser, clean

WHEN = ("interval_start", "interval_end", "read_at", "time", "period", "date", "month")
_ASIDE = re.compile(
    rf"(?!.*[a-z\d]累计).*(?:{SURE_TOTAL}).*|(?:.*[^a-z]|day|daily|month|monthly|row)?{POSSIBLE_TOTAL}(?:[^a-z0-9]\D*|kwh|mwh)?|序号|备注|说明|星期|no\.?|notes?|remarks?"
)
_AN_ID = re.compile(r".*\d.*|[A-Z][A-Z_-]*")


def as_rows(matcher: HeaderMatcher, sheet: Sheet) -> Sheet:
    """The sheet with a row for each value, if it is a crosstab. Otherwise the sheet itself."""
    for index, (_, cells) in enumerate(sheet.head):
        if sum(bool(cell.strip()) for cell in cells) < 2:
            continue
        row = _Candidate(matcher, sheet, index)
        if crosstab := row.times_across() or row.ids_across():
            return crosstab.unpivot(sheet, index)
        if matcher.score(cells) > 1 and not matcher.is_caption(cells):
            break
    return sheet


@dataclass
class _Candidate:
    """A row that may be the header."""

    matcher: HeaderMatcher
    sheet: Sheet
    index: int

    def __post_init__(self) -> None:
        self.line, self.cells = self.sheet.head[self.index][0], list(self.sheet.head[self.index][1])
        self.id_name = next(iter(self.matcher.columns))
        self.is_monthly = "month" in self.matcher.columns
        self.names = {at: match[0] for at, cell in enumerate(self.cells) if (match := self.matcher.match(cell))}
        self.above = [cells for _, cells in self.sheet.head[: self.index]]
        self.below = [row for row in self.sheet.head[self.index + 1 :] if "".join(row[1]).strip()]
        self.form = DateForm.of(self.matcher.mapping)
        self.free = {
            at: re.sub(r"\s*\(?(周|星期)[一二三四五六日天]\)?$", "", clean(cell))
            for at, cell in enumerate(self.cells)
            if at not in self.names and cell.strip() and len(cell) < 200 and fold(cell) not in self.matcher.ignored
            if not _ASIDE.fullmatch(fold(cell)) and not part_named(cell)
        }

    def times_across(self) -> Crosstab | None:
        labels, completion = self._moments()
        if not labels or self._has_moments_down():
            return None
        if not {self.id_name, *WHEN} & set(self.names.values()):
            # The corner is empty, or names both directions, as in 时间\日期.
            if (
                0 in labels
                or len(labels) < 2
                or not (re.search(r"^$|[\\/]", self.cells[0].strip()) or is_time_heading(self.cells[0]))
                or not self.below
            ):
                return None
            self.cells[0] = "time" if ":" in self.below[0][1][0] else self.id_name
        has_clock = any(":" in label for label in labels.values()) and not set(WHEN) & set(self.names.values())
        return self._crosstab(labels, "month" if self.is_monthly else "time" if has_clock else "date", completion)

    def ids_across(self) -> Crosstab | None:
        first_cell = next((row[0] for _, row in self.below if row), "")
        is_unnamed = not self.names and (not self.cells[0].strip() or is_time_heading(self.cells[0]))
        if is_unnamed and re.match(r"\d{4}\D", first_cell) and _parses(self._parse, first_cell):
            self.cells[0] = self.names[0] = "month" if self.is_monthly else "time"
        mapping, names = self.matcher.mapping, set(self.names.values())
        captioned = [match[0] for label, _ in caption_pairs(self.above) if (match := self.matcher.match(label))]
        if self.id_name in (*names, *mapping.constants, *mapping.columns, *captioned) or not names & set(WHEN):
            return None
        first = max(at for at, name in self.names.items() if name in WHEN) + 1
        labels = {at: _id_in(cell) for at, cell in self.free.items() if at >= first or re.search(r"\d", cell)}
        if not mapping.across:
            has_quantity = names & (set(DECLARED) - {"day_total", "total_kwh"}) or any(
                map(of_heading, self.free.values())
            )
            is_day = (
                sum(map(self.matcher.is_label, self.free.values())) >= 24
                and "date" in names
                and len(names & set(WHEN)) == 1
            )
            if has_quantity or is_day or not all(map(self._is_id, labels.values())):
                return None
        return self._crosstab(labels, self.id_name) if labels else None

    def _is_id(self, label: str) -> bool:
        if choices := self.matcher.columns[self.id_name].choices:
            return _parses(choice_parser(choices), label)
        return bool(_AN_ID.fullmatch(label))

    def _has_moments_down(self) -> bool:
        """Then numbers across are ids, however much they look like dates."""
        down = [
            row[at] for _, row in self.below[:1] for at, name in self.names.items() if name in WHEN and at < len(row)
        ]
        return any(_parses(self._parse, cell) for cell in down)

    def _parse(self, text: str) -> object:
        return parse_month(text, self.form) if self.is_monthly else parse_timestamp(text, self.form)

    def _moments(self) -> tuple[dict[int, str], tuple[int, Callable[[str, str], str]] | None]:
        """The headings that are dates or months. A year or a month that they lack comes from a column or a title."""
        if whole := {at: cell for at, cell in self.free.items() if _parses(self._parse, cell)}:
            return whole, None
        titled = re.search(
            r"(?<!\d)(20\d\d)\s*(?:年|[-/.](?=\d))(?:\s*(\d\d?)(?!\d))?", clean(" ".join(map(" ".join, self.above)))
        )
        pattern = r"\d\d?月份?" if self.is_monthly else r"\d\d?[-/月]\d\d?日?"
        if parts := {at: cell for at, cell in self.free.items() if re.fullmatch(pattern, cell)}:
            return {
                at: f"{titled[1]}-{cell}" if titled else cell.removesuffix("份") for at, cell in parts.items()
            }, None
        days = {
            at: match[1]
            for at, cell in self.free.items()
            if (match := re.fullmatch(r"(?i:d|day)?_?(\d\d?)[日号]?", cell))
        }
        are_days = 28 <= len(days) <= 31 or not any(self.free[at].isdecimal() for at in days)
        if self.is_monthly or not days or not are_days:
            return {}, None
        if months := [at for at, cell in enumerate(self.cells) if re.search("月份|年月|^month$", fold(cell))]:
            return days, (months[0], day_of_month)
        return (
            {at: f"{titled[1]}-{titled[2]}-{day}" for at, day in days.items()} if titled and titled[2] else {}
        ), None

    def _crosstab(
        self, labels: dict[int, str], name: str, completion: tuple[int, Callable[[str, str], str]] | None = None
    ) -> Crosstab | None:
        line, below = self.line, self.below
        quantities = {_quantity_in(self.cells[at]) for at in labels}
        # A second row of the header may name the quantity, or its unit.
        second = {clean(cells[at]) for _, cells in below[:1] for at in labels if at < len(cells)}
        if second and all(of_heading(cell) or find_unit(cell.strip("()")) for cell in second):
            line, below, quantities = below[0][0], below[1:], {_quantity_in(f"x {cell}") for cell in second}
        described = [row for row in self.sheet.head[: self.index] if self._describes(row[1], labels)]
        while below and (self._describes(below[0][1], labels) or self._only_names(below[0][1], labels)):
            described += below[:1] if self._describes(below[0][1], labels) else []
            line, below = below[0][0], below[1:]
        if (
            not below
            or self.matcher.score(below[0][1]) > 1
            or not self._has_numbers(labels, below[0][1], [row for _, row in below])
        ):
            return None
        if len(quantities) > 1 or len(set(labels.values())) < len(labels):
            cause = "The columns that run across differ in quantity or unit, or repeat. Keep to one in a sheet."
            raise Unreadable(cause, self.line, "bad_header")
        down = [
            at
            for at, cell in enumerate(self.cells)
            if at not in labels and cell.strip() and self.names.get(at) not in DECLARED
            if not _ASIDE.fullmatch(fold(cell)) and not of_heading(cell) and at != (completion or [None])[0]
        ]
        return Crosstab(line, self.cells, labels, down, name, quantities.pop(), completion, described)

    def _describes(self, row: list[str], labels: dict[int, str]) -> bool:
        """A row such as `倍率, 20, 80`, which says something of each column."""
        own = [cell.strip() for cell in row[: min(labels)] if cell.strip()]
        filled = [at for at in labels if at < len(row) and row[at].strip()]
        # A lone value beside its label is a caption, which holds for all.
        is_each = bool(filled) and (len(labels) == 1 or filled != [min(labels)])
        is_each &= not any(part_named(row[at]) or self.matcher.match(row[at]) for at in filled)
        return len(own) == 1 and is_each and bool(part_named(own[0]) or is_kind_heading(own[0]))

    def _only_names(self, row: list[str], labels: dict[int, str]) -> bool:
        """A row of the meters' names, or of weekdays."""
        cells = [clean(row[at]) for at in labels if at < len(row)]
        return bool(re.fullmatch(r"|.*名称?|星期|name", fold("".join(row[: min(labels)])))) and all(
            re.search("[一-鿿]", cell)
            and not unit_note(cell)
            and of_label(cell) == Measurand()
            and not self.matcher.match(cell)
            for cell in cells or [""]
        )

    def _has_numbers(self, labels: dict[int, str], first: list[str], rows: list[list[str]]) -> bool:
        is_header = any(match[0] in (self.id_name, *WHEN) for cell in first if (match := self.matcher.match(cell)))
        cells = (clean(row[at]) for row in rows for at in labels if at < len(row))
        return not is_header and any(
            is_quantity(cell) or cell == "0" or SPREADSHEET_ERROR.fullmatch(cell) for cell in cells
        )


def _parses(parse: Callable[[str], object], text: str) -> bool:
    try:
        return parse(text) is not None
    except BadValue as error:
        return isinstance(error, BadForm)


def _split_heading(heading: str) -> tuple[str, str]:
    """`M1 电量(kWh)` is the label M1 and the quantity 电量(kWh)."""
    heading = clean(heading)
    for start in range(1, len(heading)):
        rest = heading[start:]
        is_apart = heading[start - 1] in " _-" or not (rest[0].isascii() and rest[0].isalnum())
        if is_apart and rest[0] not in "日月" and (of_heading(rest) or find_unit(rest.strip(" ()[]"))):
            return heading[:start].rstrip(" _-"), rest.strip(" _-")
    return heading, ""


def _id_in(heading: str) -> str:
    """The id alone, of `计量点M1` or `一号表(M1)`."""
    label = _split_heading(heading)[0]
    found = re.fullmatch(r"(?:计量点|电能?表|表号)(?:编号)?[: ]*([\w-]+)|[^()]+\(([\w-]+)\)", label, re.ASCII)
    return found[1] or found[2] if found else label


def _quantity_in(heading: str) -> str:
    quantity = _split_heading(heading)[1]
    return quantity if of_heading(quantity) else f"value({unit})" if (unit := unit_note(quantity)) else "value"
