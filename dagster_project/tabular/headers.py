"""Finding a sheet's header, and the declared column and unit of each of its cells."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import zip_longest

from dagster_project.core.findings import Finding
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.synonyms import header_gist
from dagster_project.core.units import UNIT_OF_TYPE, Unit, find_unit, fold, split_unit, units_in_title
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.formats.sheet import Sheet
from dagster_project.tabular.problems import Unreadable, quoted

HARMLESS_NOTES = ("", "总", "含税", "必填", "选填", "可选", "optional", "required")
# The rank of a name that matches only in its gist, after every declared one.
LOOSE_RANK = 1000
_split = lru_cache(maxsize=4096)(split_unit)


@dataclass
class Header:
    """`line` is the last line before the data; `positions` gives the cell of each column that was found."""

    line: int
    cells: list[str]
    positions: dict[str, int]
    unit_notes: list[str]
    title_units: list[Unit]
    titles: list[str] = field(default_factory=list)
    # Columns that give each row's unit, and the first unit in each.
    unit_columns: dict[int, Unit] = field(default_factory=dict)
    # Named by the file, the sheet or an earlier sheet: too far off to go by, too near to assume another.
    units_nearby: list[Unit] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)
    units_in_use: list[Unit] = field(default_factory=list)

    def warn(self, code: str, message: str) -> None:
        self.notices.append(Finding("warning", code, message, line=self.line or None))

    def refusal(self, message: str, code: str = "bad_header") -> Unreadable:
        return Unreadable(message, self.line or None, code)


class HeaderMatcher:
    """`is_label` tells the headers of a long run of like columns, such as the times of a day."""

    def __init__(
        self, columns: Sequence[InputColumn], mapping: SourceMapping, is_label: Callable[[str], bool] = lambda _: False
    ) -> None:
        self.columns = {column.name: column for column in columns}
        self.mapping = mapping
        self.is_label = is_label
        self.ignored = set(map(fold, mapping.ignore))
        self.mapped = {fold(header): name for name, header in mapping.columns.items()}
        free = [column for column in columns if column.name not in (*mapping.columns, *mapping.constants)]
        # Each word gives a column and a rank: 0 for the column's own name, then its aliases in order.
        self.words: dict[tuple[str, str | None], tuple[str, int]] = {}
        ranked = [(rank, column, word) for column in free for rank, word in enumerate((column.name, *column.aliases))]
        for rank, column, word in sorted(ranked, key=lambda entry: entry[0]):
            stem, note = _split(word)
            self.words.setdefault((stem + note, None), (column.name, rank))
            if unit := find_unit(note) if column.is_numeric else None:
                self.words.setdefault((stem, unit.dimension), (column.name, rank))
        self.gists: dict[str, tuple[str, int]] = {}
        for (word, _), (name, rank) in self.words.items():
            if not word.isascii():
                self.gists.setdefault(header_gist(word), (name, LOOSE_RANK + rank))

    def match(self, cell: str) -> tuple[str, int] | None:
        if len(cell) > 200 or (self.ignored and fold(cell) in self.ignored):
            return None
        if self.mapped and fold(cell) in self.mapped:
            return self.mapped[fold(cell)], 0
        stem, note = _split(cell)
        unit = find_unit(note)
        keys = [(stem + note, None), (stem, unit.dimension if unit else None), (stem, None)]
        # `kwh(万kWh)` and `mwh (MWh)` name their column before the brackets.
        keys += [("".join(_split(stem)), None), (_split(stem)[0], unit.dimension if unit else None)] if stem else []
        return next((self.words[key] for key in keys if key in self.words), None) or self.gists.get(header_gist(stem))

    def score(self, cells: list[str]) -> int:
        named = {match[0] for cell in set(cells) if self._may_be_name(cell) and (match := self.match(cell))}
        return len(named) + (2 if named and sum(map(self.is_label, cells[:200])) >= 20 else 0)

    def _may_be_name(self, cell: str) -> bool:
        return bool(self.mapped) or not re.search(r"^\d|\d{3}", cell)

    def find(self, sheet: Sheet) -> Header | None:
        scores = [self.score(cells) for _, cells in sheet.head]
        if not any(scores):
            return None
        others = [
            0 if score and self.is_caption(cells) else score
            for score, (_, cells) in zip(scores, sheet.head, strict=True)
        ]
        scores = others if any(others) else scores
        index = scores.index(max(scores))
        # A header merged over two rows is in both; the lower one has the rest of the names.
        while scores[index + 1 : index + 2] == [scores[index]] and sheet.name:
            index += 1
        line, cells = sheet.head[index]
        for lower in (index + 1, index):
            if 0 < lower < len(sheet.head) and (both := self._joined(sheet.head[lower - 1][1], sheet.head[lower][1])):
                index, line, cells = lower, sheet.head[lower][0], both
                break
        else:
            cells = _with_groups(sheet.head[index - 1][1], cells) if index else cells
        notes = [_split(cell[:200])[1] for cell in cells]
        # In a row such as `装机容量(MW), 50` the unit is that number's, not the table's.
        rows = [row for _, row in sheet.head[:index]]
        titles = [cell for row in rows for cell in row if "单位" in cell or not any(map(_is_number, row))]
        titles += [cell for cell in cells if fold(cell).lstrip("(").startswith("单位:")]
        header = Header(line, cells, {}, notes, [unit for cell in titles for unit in units_in_title(cell)], titles)
        _require_known_title_unit(header, titles)
        has_data_next = any(self._is_data(cells, row) for _, row in sheet.head[index + 1 : index + 2])
        for neighbour in (index - 1,) if has_data_next else (index - 1, index + 1):
            if 0 <= neighbour < len(sheet.head) and _take_unit_row(header, sheet.head[neighbour][1], neighbour > index):
                header.line = max(line, sheet.head[neighbour][0])
        self._place_columns(header)
        take_unit_columns(header, [row for _, row in sheet.head[index + 1 :]])
        return header

    def is_caption(self, cells: list[str]) -> bool:
        """A row above the table in which each name is followed by its value."""
        filled = [cell for cell in cells if cell.strip()]
        following = [after for cell, after in zip_longest(filled[:13], filled[1:13], fillvalue="") if self.match(cell)]
        return (
            len(filled) <= 12
            and bool(following)
            and all(re.search(r"\d", after) and not self.match(after) for after in following)
        )

    def _is_data(self, header: list[str], row: list[str]) -> bool:
        """A row with an id is no row of units, though the id be MW or H."""
        ids = [
            cell
            for name, cell in zip(header, row, strict=False)
            if (match := self.match(name)) and self.columns[match[0]].type == "id"
        ]
        return any(not re.fullmatch(r"[-—/]*|(单位|units?):?|[(\[].*[)\]]", fold(cell)) for cell in ids)

    def _joined(self, upper: list[str], lower: list[str]) -> list[str] | None:
        """A header of two rows whose cells are not merged, as when a workbook is saved as CSV."""
        pairs = list(zip_longest(upper, lower, fillvalue=""))
        only_above = [above for above, below in pairs if not below.strip()]
        names = [cell for cell in lower if not find_unit(cell[:200])]
        has_labels = len(set(filter(self.is_label, names[:200]))) >= 24
        if self.score(only_above) < 2 or not (has_labels or self.are_names(names)):
            return None
        return _with_groups(upper, [below if below.strip() else above for above, below in pairs])

    def are_names(self, cells: list[str]) -> bool:
        return self.score(cells) > 1

    def _place_columns(self, header: Header) -> None:
        candidates: dict[str, list[tuple[int, int]]] = {}
        for position, cell in enumerate(header.cells):
            if match := self.match(cell):
                candidates.setdefault(match[0], []).append((match[1], position))
        for name, found in candidates.items():
            (rank, position), *others = sorted(found)
            # Taking the wrong id shows at once, as unknown ids. Taking the wrong quantity would not.
            if others and (others[0][0] == rank or (rank and self.columns[name].is_numeric)):
                both = " and ".join(quoted(header.cells[position]) for _, position in sorted(found))
                raise header.refusal(
                    f"The columns {both} could each be {name}. Remove one, or choose in a [[source]], as in "
                    f'columns = {{ {name} = "{header.cells[position].strip()}" }}.'
                )
            header.positions[name] = position
        for name, cell in self.mapping.columns.items():
            if name not in header.positions:
                raise header.refusal(f"The [[source]] takes {name} from the column {quoted(cell)}, which is not here.")


def _with_groups(upper: list[str], cells: list[str]) -> list[str]:
    """Headings that repeat are told apart by the group above each, as 起码 and 止码 are by 峰, 平 and 谷."""
    counts = Counter(cell for cell in cells if cell.strip() and not re.search(r"\d", cell))
    group, grouped = "", []
    for above, cell in zip_longest(upper[: len(cells)], cells, fillvalue=""):
        group = above.strip() or group
        grouped.append(group + cell if counts[cell] > 1 else cell)
    repeated = [name for name, cell in zip(grouped, cells, strict=True) if counts[cell] > 1]
    return grouped if len(set(repeated)) == len(repeated) else cells


def _is_number(cell: str) -> bool:
    return cell.strip().replace(".", "", 1).isdigit()


def _require_known_title_unit(header: Header, titles: list[str]) -> None:
    for title in titles:
        # 单位 also means an organisation, whose name may have 50MW in it.
        stated = re.search(r"^\(?单位:.{0,6}(瓦|度|元|wh?|var|焦)时?\)?$|单位:.{0,6}(瓦时|wh)", fold(title))
        if stated and not units_in_title(title):
            raise header.refusal(f"The unit in {quoted(title)} is not known. Use kWh, MWh or 万kWh, for example.")


def take_unit_columns(header: Header, rows: list[list[str]]) -> None:
    """A column such as 单位 counts as a title does."""
    while header.unit_columns:
        header.title_units.remove(header.unit_columns.popitem()[1])
    for position, cell in enumerate(header.cells):
        if position not in header.positions.values() and re.search("(单位|units?|uom)$", fold(cell)):
            units = (find_unit(row[position][:200]) for row in rows if position < len(row))
            if unit := next(filter(None, units), None):
                header.unit_columns[position] = unit
                header.title_units.append(unit)


def _take_unit_row(header: Header, cells: list[str], is_below: bool) -> bool:
    """A row of nothing but units, one for each column, next to the header."""
    notes = {position: fold(cell).strip("()[]") for position, cell in enumerate(cells[: len(header.cells)])}
    units = {position: note for position, note in notes.items() if find_unit(note)}
    filled = [position for position, note in notes.items() if note]
    if is_below and all(re.fullmatch(r"[(\[]\D+[)\]]", fold(cells[position])) for position in filled):
        units = {position: notes[position] for position in filled}
    others = [note for position, note in notes.items() if position not in units and note.strip("-/")]
    if not units or any(re.search(r"\d", note) for note in others):
        return False
    # Above the header, a lone unit is a title wherever it stands.
    if not is_below and len(set(units.values())) == 1:
        return False
    for position, note in units.items():
        own = find_unit(header.unit_notes[position])
        if own and own[:2] != (find_unit(note) or ())[:2]:
            raise _unit_conflict(header, position, note)
        header.unit_notes[position] = note
    return True


def _unit_conflict(header: Header, position: int, other: str) -> Unreadable:
    return header.refusal(
        f"The column {quoted(header.cells[position])} names one unit, and the file also says {other}. "
        "Remove the wrong one.",
        "ambiguous_unit",
    )


def unit_of(header: Header, position: int, column: InputColumn, setting: str | None, *also: str) -> Unit | None:
    """The unit of a column's cells: from its `[[source]]`, its header or a title, or else the declared one.

    `also` lists dimensions that are accepted besides the declared one's.
    """
    unit = _unit_of(header, position, column, setting, also)
    header.units_in_use += [unit] if unit and not setting else []
    return unit


def _unit_of(
    header: Header, position: int, column: InputColumn, setting: str | None, also: tuple[str, ...]
) -> Unit | None:
    declared, cell, note = UNIT_OF_TYPE.get(column.type), header.cells[position], header.unit_notes[position]
    own = find_unit(note)
    if declared is None:
        return own if own and own.dimension == "share" else None
    dimensions = (declared.dimension, *also)
    titled = {unit[:2]: unit for unit in header.title_units if unit.dimension == declared.dimension}
    if not titled and not own and "电量" not in cell:
        titled = {unit[:2]: unit for unit in header.title_units if unit.dimension in also}
    advice = f'Write the unit in the header, or set units = {{ {column.name} = "{declared.name}" }} in a [[source]].'
    if unit := find_unit(setting) if setting else own:
        if unit.dimension not in dimensions:
            raise header.refusal(f"{quoted(cell)} is in {unit.name}, which {column.name} cannot be. {advice}")
        if not setting and titled and unit[:2] not in titled and not _has_unitless(header, column):
            raise _unit_conflict(header, position, next(iter(titled.values())).name)
        if own and own[:2] != unit[:2]:
            header.warn("unit_overridden", f"{quoted(cell)} is read as {unit.name}, as its [[source]] says.")
        return unit
    if note not in HARMLESS_NOTES:
        raise header.refusal(f"The unit of {quoted(cell)} is not known. {advice}", "ambiguous_unit")
    if len(titled) > 1:
        raise header.refusal(f"The title gives several units for {quoted(cell)}. {advice}", "ambiguous_unit")
    if (
        not titled
        and fold(cell).replace("_", "") != column.name.replace("_", "")
        and column.type not in ("rate", "hours")
    ):
        for near in header.units_nearby:
            if near.dimension == declared.dimension and near.exponent != declared.exponent:
                cause = f"{quoted(cell)} names no unit, and a file name or a sheet says {near.name}."
                raise header.refusal(f"{cause} {advice.replace(declared.name, near.name)}", "ambiguous_unit")
        header.warn("unit_assumed", f"{quoted(cell)} names no unit and is read as {declared.name}. {advice}")
    return next(iter(titled.values()), declared)


def _has_unitless(header: Header, column: InputColumn) -> bool:
    """Whether the title's unit may be meant for another column of the same kind."""
    kind = "电量" if column.type in ("kwh", "mwh") else "价" if column.type == "price" else None
    return any(kind and kind in cell and not note for cell, note in zip(header.cells, header.unit_notes, strict=True))
