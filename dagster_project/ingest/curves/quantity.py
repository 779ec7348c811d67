"""Which columns of a series hold its values, whether those are energy, power or registers, and their unit."""

import re
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa

from dagster_project.core.units import REGISTER, UNIT_OF_TYPE, Unit, find_unit
from dagster_project.ingest.curves.day_columns import DayColumns, not_a_day
from dagster_project.ingest.curves.stamps import FLAG_BITS, StampReader
from dagster_project.ingest.exports.channels import Channel
from dagster_project.ingest.exports.measurands import DIRECTIONS, Measurand, of_heading, of_title
from dagster_project.ingest.exports.row_labels import RowLabels
from dagster_project.ingest.outputs import PERIODS
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.headers import unit_of
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.numbers import NumberFormat, parse_numbers
from dagster_project.tabular.values.times import DAY_MINUTES

KW = find_unit("kW")
# Power keeps more decimals than energy, so that it is rounded only once it has become energy.
POWER_PLACES = 9
CUMULATIVE_ADVICE = "Set cumulative = true in a [[source]] for registers (示数), or false for each interval's energy."
FEWEST_CHANGES = 3
# Energy may well rise for fewer days than this.
TELLING_RISES = 20


@dataclass
class Quantity:
    """`role` is a measurand's, or `book` where the two positions are an opening and a closing register."""

    role: str
    positions: list[int]
    periods: dict[str, int] = field(default_factory=dict)


def find_quantity(channel: Channel, days: DayColumns | None, *, wants_register: bool) -> Quantity | None:
    if days:
        labels = "".join(channel.sheet.header.cells[position] for position in days.positions)
        return Quantity(of_title(labels).role or "value", days.positions)
    periods = channel.by_period("energy", "value", "bare")
    if not (wants_register and channel.has_registers()) and (found := channel.find("energy")):
        return Quantity("energy", [found[1]], periods)
    if book := channel.book():
        return Quantity("book", book)
    if found := channel.find("register", "closing", "bare", "power", "value"):
        return Quantity("register" if found[0] == "closing" else found[0], [found[1]], periods)
    return Quantity("energy" if channel.by_period("energy") else "value", [], periods) if periods else None


@dataclass
class Evidence:
    """All that bears on whether values are energy, power or registers."""

    sheet: DataSheet
    quantity: Quantity
    stamps: StampReader
    labels: RowLabels
    titled_role: str | None
    days: DayColumns | None
    has_multiplier: bool
    wants_register: bool
    # What the sheet's other direction has turned out to be.
    role_of_twin: str | None

    def role(self) -> str:
        """By the setting; else by the words of the sheet; else by how the values move."""
        role = self._said()
        is_open = role in ("bare", "value")
        if self.days and self.days.has_both_midnights:
            if role != "register" and (role == "power" or not self._rises(falls_per_rise=0.1)):
                raise not_a_day(self.sheet.header.cells, self.days.positions, self.sheet.header.line)
            return "register"
        if self.sheet.file.mapping.cumulative is None and not self.wants_register:
            self._refuse_running_totals(role)
        if not is_open or not self.quantity.positions:
            return "energy" if is_open else role
        if self.role_of_twin:
            return self.role_of_twin
        if role == "value":
            return self._assumed("register") if self.has_multiplier and self._rises(falls_per_rise=0.005) else "energy"
        rises = self._rises(falls_per_rise=0.2)
        named = [name for name, at in self.sheet.header.positions.items() if at == self.quantity.positions[0]]
        if rises is None and not named and not self.has_multiplier:
            raise self._in_doubt(self.quantity.positions[0])
        usual = "energy" if named in (["kwh"], ["day_total"]) else "register"
        found = usual if rises is None else "register" if rises else "energy"
        return found if named and found == usual else self._assumed(found)

    def has_falls(self) -> bool:
        """A meter book's differences are energy, however they move."""
        return self.quantity.role == "book" or bool(self.quantity.positions and self._rises(0.2) is False)

    def _refuse_running_totals(self, role: str) -> None:
        """A month's or a year's total so far, and periods without their total that only rise."""
        cells, positions = self.sheet.header.cells, self.quantity.positions
        if role == "register" and positions and re.search("[日月年]累[计积]", cells[positions[0]]):
            raise self._in_doubt(positions[0])
        if not positions:
            flat = self.quantity.periods["flat"]
            fewest = FEWEST_CHANGES if (of_heading(cells[flat]) or Measurand()).role == "bare" else TELLING_RISES
            if replace(self, quantity=Quantity("bare", [flat]))._rises(falls_per_rise=0.05, fewest=fewest):
                raise self._in_doubt(flat)

    def _in_doubt(self, position: int) -> Unreadable:
        heading = quoted(self.sheet.header.cells[position])
        message = f"{heading} may be a cumulative register or energy. {CUMULATIVE_ADVICE}"
        return self.sheet.header.refusal(message, "ambiguous_column")

    def _said(self) -> str:
        mapping, role = self.sheet.file.mapping, self.quantity.role
        if role == "book":
            return role
        if self.wants_register:
            return "register"
        labelled = min(self.labels.said("role"), default=None)
        if role != "register" and labelled and not {"kwh", "power"} & set(mapping.columns):
            role = labelled
        elif role in ("bare", "value") and self.titled_role:
            is_stated = self.titled_role == "energy" or "电量" in "".join(self.sheet.header.cells)
            role = role if role == "bare" and is_stated else "energy" if is_stated else self.titled_role
        return "energy" if mapping.cumulative is False and role != "power" else role

    def _assumed(self, role: str) -> str:
        what = "cumulative registers" if role == "register" else "each interval's energy"
        self.sheet.header.warn("kind_assumed", f"The values are read as {what}. {CUMULATIVE_ADVICE}")
        return role

    def _rises(self, falls_per_rise: float, fewest: int = FEWEST_CHANGES) -> bool | None:
        """Whether each meter's first values only rise, as a register does. None if there are too few to tell."""
        if (batch := next(self.sheet.batches(), None)) is None:
            return None
        positions, minutes = self.quantity.positions, self.stamps.read(batch).integers() >> FLAG_BITS
        series = self.sheet.cells(batch, "meter_id").dictionary_encode().indices.to_numpy().astype(np.int64)
        for aspect, options in (("direction", DIRECTIONS), ("period", PERIODS)):
            series = series * 8 + self.labels.codes(batch, aspect, (None, *options))
        order = np.lexsort((minutes, series))
        cells = pa.concat_arrays([batch.columns[position].take(order) for position in positions])
        numbers = parse_numbers(cells, NumberFormat(6, decimal=self.sheet.file.mapping.decimal))
        values, is_null = (each.reshape(len(positions), -1).T.ravel() for each in (numbers.scaled, numbers.is_null))
        series = np.repeat(series[order], len(positions))[~is_null]
        steps = np.diff(values[~is_null])[series[1:] == series[:-1]]
        rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
        # Within one day, energy may well rise all the time.
        is_brief = (
            self.quantity.role == "value"
            and np.ptp(minutes) < DAY_MINUTES
            and not (self.days and self.days.has_both_midnights)
        )
        if rises + falls < fewest or is_brief:
            return None
        return True if falls <= falls_per_rise * rises else False if falls >= FEWEST_CHANGES else None


def number_format(sheet: DataSheet, column: InputColumn, role: str, positions: list[int]) -> tuple[str, NumberFormat]:
    """The kind of the values, which their unit has the last word on, and how to read them."""
    decimal = sheet.file.mapping.decimal
    unit = _unit(sheet, column, role, positions)
    if role == "register":
        return "register", NumberFormat(6, unit, UNIT_OF_TYPE["kwh"], decimal)
    if column.name == "load_mw":
        return "power", NumberFormat(POWER_PLACES, unit, UNIT_OF_TYPE["load_mw"], decimal)
    if unit and unit.dimension == "power":
        return "power", NumberFormat(POWER_PLACES, unit, KW, decimal)
    return "energy", NumberFormat(6, unit, UNIT_OF_TYPE["kwh"], decimal)


def _unit(sheet: DataSheet, column: InputColumn, role: str, positions: list[int]) -> Unit | None:
    header, mapping = sheet.header, sheet.file.mapping
    setting = mapping.units.get(column.name, None if mapping.unit == REGISTER else mapping.unit)
    own = {position: unit for position in positions if (unit := find_unit(header.unit_notes[position]))}
    if len({unit[:2] for unit in own.values()}) > 1:
        raise header.refusal("The columns of readings are in different units.", "ambiguous_unit")
    position = next(iter(own), positions[0])
    if len(positions) > 1 and not own:
        # The unit of the day's total is that of its parts.
        total = header.positions.get("day_total", header.positions.get("kwh"))
        header.unit_notes[position] = header.unit_notes[total] if total is not None else ""
    is_stated = setting or find_unit(header.unit_notes[position]) or header.title_units
    if role in ("register", "book"):
        return unit_of(header, position, replace(column, type="kwh"), setting) if is_stated else None
    if role == "power" and column.type == "kwh" and not setting and own and own[position].dimension == "energy":
        cause = f"{quoted(header.cells[position])} is in a unit of energy, but the rows are said to be power."
        raise header.refusal(f'{cause} Set unit = "kW" or "kWh" in a [[source]].', "ambiguous_unit")
    is_power = role == "power" or (len(positions) == 1 and re.search("功率|负荷", header.cells[position]))
    if is_power and column.name != "load_mw" and not is_stated:
        message = (
            f'{quoted(header.cells[position])} is a power without a unit. Set unit = "kW" or "MW" in a [[source]].'
        )
        raise header.refusal(message, "ambiguous_unit")
    return unit_of(header, position, column, setting, *(("power",) if column.type == "kwh" else ()))
