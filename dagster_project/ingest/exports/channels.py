"""The columns that hold a meter's numbers, for each direction of flow that a sheet has."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np
import pyarrow as pa

from dagster_project.core.units import find_unit, fold
from dagster_project.ingest.exports.measurands import TOTAL, Measurand, of_heading, unit_note
from dagster_project.ingest.outputs import PERIODS
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.numbers import NumberFormat, parse_numbers

# What each declared column holds, in order of preference.
DECLARED = {
    **dict.fromkeys(("kwh", "day_total", "total_kwh"), Measurand("energy")),
    "register": Measurand("register"),
    **dict.fromkeys(("power", "load_mw"), Measurand("power")),
    **{f"{period}_kwh": Measurand("energy", period=period) for period in PERIODS},
}
# The periods that every calendar has. With these a row has all of its energy.
ORDINARY_PERIODS = ("peak", "flat", "valley")
REVERSE_IS_LARGER = (
    "this generator has more energy in its reverse direction (反向) than in the forward one (正向), which is used. "
    'Say which is its output in a [[source]], as direction = "reverse" or "forward".'
)
WRONG_DIRECTION = (
    "its readings are all of the direction that is not settled (反向 or 上网, reverse, for a user), and are left out. "
    "A heading, a row's label, a title, or the name of the sheet or file says so. If they are the ones to settle, "
    'rename that, or set columns = { value = "…" } in a [[source]] (columns = { date = "…" } for a day in each row).'
)
_REGISTERS = ("register", "bare", "opening", "closing")
_NOT_THE_READING = (
    "无功|损|退补|加减|调整|计划|预测|[同环]比|上[月期年]|去年|累|平均|最[大小]|[尖峰谷]|反向|reactive|loss|forecast"
)


@dataclass
class Channel:
    """By role and period, the columns: first those that have a declared name."""

    sheet: DataSheet
    direction: str | None = None
    columns: dict[tuple[str, str | None], list[int]] = field(default_factory=dict)

    def find(self, *roles: str, period: str | None = None) -> tuple[str, int] | None:
        """The first of these roles that a column has, and that column."""
        header = self.sheet.header
        for role in roles:
            found = self.columns.get((role, period), [])
            if len(found) > 1 and found[0] not in header.positions.values():
                raise _rivals(self.sheet, found)
            if found:
                return role, found[0]
        return None

    def by_period(self, *roles: str) -> dict[str, int]:
        """The periods' columns, if they make up the whole."""
        found = {period: column[1] for period in PERIODS if (column := self.find(*roles, period=period))}
        return found if set(ORDINARY_PERIODS) <= set(found) else {}

    def book(self, period: str | None = None) -> list[int]:
        """The opening register and the closing one, if there are both."""
        opening = self.find("opening", period=period)
        closing = opening and self.find("closing", "register", "bare", period=period)
        return [opening[1], closing[1]] if opening and closing else []

    def has_registers(self, besides: Collection[int] = ()) -> bool:
        registers = (
            at for (role, _), found in self.columns.items() if role in ("register", "bare", "closing") for at in found
        )
        return any(position not in besides for position in registers)

    def only_subtracts(self, energy: int) -> bool:
        """Whether the first rows' energy is mostly the difference of two registers, with no multiplier."""
        found = [at for (role, _), own in self.columns.items() if role in _REGISTERS for at in own if at != energy]
        rows = [cells for _, cells in self.sheet.first_rows() if len(cells) > max(energy, *found)]
        form = NumberFormat(6, decimal=self.sheet.file.mapping.decimal)
        own, *registers = (
            parse_numbers(pa.array([cells[at] for cells in rows], pa.string()), form).scaled for at in (energy, *found)
        )
        differences = [np.abs(one - other) for one, other in combinations(registers, 2)]
        differences += [np.roll(np.abs(np.diff(each, prepend=0)), shift) for each in registers for shift in (0, -1)]
        return any(2 * np.count_nonzero((each == own) & (own > 0)) > np.count_nonzero(own) for each in differences)

    def has_total(self) -> bool:
        return any(period is None for _, period in self.columns)

    def merged(self, other: "Channel", direction: str | None) -> "Channel":
        named = self.sheet.header.positions.values()
        columns = {
            key: sorted(self.columns.get(key, []) + other.columns.get(key, []), key=lambda at: at not in named)
            for key in (*self.columns, *other.columns)
        }
        return Channel(self.sheet, direction, columns)


def _rivals(sheet: DataSheet, positions: list[int]) -> Unreadable:
    header = sheet.header
    both = " and ".join(quoted(header.cells[position]) for position in positions)
    return header.refusal(
        f"The columns {both} could each be the reading. Remove one, or dismiss it in a [[source]], as in "
        f'ignore = ["{header.cells[positions[-1]].strip()}"].'
    )


def channels(sheet: DataSheet) -> list[Channel]:
    """One, or two where each direction has its own columns. Only a meter's owner tells which of those counts."""
    found = _by_direction(sheet)
    plain, forward, reverse, imported, exported = (
        found.get(direction, Channel(sheet, direction))
        for direction in (None, "forward", "reverse", "import", "export")
    )
    main = plain.merged(forward, "forward" if forward.columns else None)
    if imported.columns and not main.has_total():
        return [imported, exported] if exported.columns else [main.merged(imported, "import")]
    # 上网电量 and 发电量 name the settled energy itself, whichever way the meter is wired.
    if exported.columns or re.search(
        "发电|结算", sheet.header.cells[sheet.header.positions["kwh"]] if "kwh" in sheet.header.positions else ""
    ):
        return [main.merged(exported, None)]
    if not reverse.has_total() and not reverse.by_period("energy", "value"):
        return [main if main.columns else _by_its_look(sheet)]
    if set(DECLARED) & set(sheet.file.mapping.columns):
        return [main]
    return [Channel(sheet, "forward", main.columns), reverse] if main.columns else [reverse]


def _by_direction(sheet: DataSheet) -> dict[str | None, Channel]:
    header = sheet.header
    found: dict[str | None, Channel] = {}
    described: dict[int, Measurand] = {}
    for name, declared in DECLARED.items():
        if (position := header.positions.get(name)) is not None:
            said = None if name in sheet.file.mapping.columns else of_heading(header.cells[position])
            is_more_exact = said and (said.role in ("bare", "closing") or (said.role == "value" and name != "kwh"))
            role = said.role if said and is_more_exact else declared.role
            described[position] = Measurand(role, said and said.direction, declared.period)
    has_named_total = any(said.period is None and said.role != "value" for said in described.values())
    is_mapped = bool(set(DECLARED) & set(sheet.file.mapping.columns))
    for position, cell in sheet.other_columns().items():
        if said := of_heading(cell):
            said = said._replace(period=None if said.period == TOTAL else said.period)
            is_rival = (
                said.period is None
                and said.role not in ("opening", "closing")
                and said.direction in (None, "forward", "export")
            )
            if (
                is_rival
                and has_named_total
                and not is_mapped
                and said.role == "energy"
                and re.search("结算|计费", cell)
            ):
                named = next(at for at, each in described.items() if each.period is None and each.role != "value")
                if described[named].role == "energy" and not re.search("结算|上网", header.cells[named]):
                    raise _rivals(sheet, [position, named])
            if not (is_rival and (is_mapped or (has_named_total and said.role in ("energy", "value")))):
                described[position] = said
    for position, said in described.items():
        if of_heading(header.cells[position]) and not find_unit(header.unit_notes[position]):
            header.unit_notes[position] = unit_note(header.cells[position])
        channel = found.setdefault(said.direction, Channel(sheet, said.direction))
        channel.columns.setdefault((said.role or "value", said.period), []).append(position)
    return found


def _by_its_look(sheet: DataSheet) -> Channel:
    """Where no heading is known: the one column that ends in 电量, or that has a unit of energy or power."""
    header = sheet.header
    alike = {
        position: "power" if unit and unit.dimension == "power" else "energy"
        for position, cell in sheet.other_columns().items()
        if ((unit := find_unit(header.unit_notes[position])) and unit.dimension in ("energy", "power"))
        or fold(cell).endswith("电量")
        if not re.search(f"{_NOT_THE_READING}|容量|需量|示[数值]|码|单位", fold(cell))
    }
    if len(alike) != 1:
        return Channel(sheet)
    ((position, role),) = alike.items()
    advice = "If another column is, name it in a [[source]], as columns = { value = … }."
    header.warn("column_assumed", f"{quoted(header.cells[position])} is read as the reading. {advice}")
    return Channel(sheet, None, {(role, None): [position]})
