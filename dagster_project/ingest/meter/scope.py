"""The month and the meters that are being validated, and what is found in them."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property

import numpy as np
import pyarrow as pa

from dagster_project.core import clock
from dagster_project.core.findings import Finding, Severity
from dagster_project.ingest.meter.blocks import UNDATED
from dagster_project.ingest.meter.master import Meter, Term
from dagster_project.ingest.tou import DAY_QUARTERS


def moment(month: date, quarter: int) -> str:
    return (datetime.combine(month, time()) + timedelta(minutes=15 * int(quarter))).isoformat(" ", "minutes")


@dataclass
class Scope:
    """`calendars` has the time-of-use day of each region."""

    month: date
    meters: list[Meter]
    today: date
    calendars: dict[str, str]
    findings: list[Finding] = field(default_factory=list)

    @cached_property
    def days(self) -> int:
        return (clock.next_month(self.month) - self.month).days

    @property
    def quarters(self) -> int:
        return self.days * DAY_QUARTERS

    @cached_property
    def ordinals(self) -> np.ndarray:
        return self.month.toordinal() + np.arange(self.days)

    @cached_property
    def meter_ids(self) -> pa.Array:
        return pa.array([meter.meter_id for meter in self.meters], pa.string())

    @cached_property
    def terms(self) -> list[tuple[int, Term]]:
        """Each with its meter's index."""
        return [(index, term) for index, meter in enumerate(self.meters) for term in meter.terms]

    @cached_property
    def _term_of_day(self) -> np.ndarray:
        """By meter and day, from the day before the month to the day after: an index into `terms`, or -1."""
        days = self.month.toordinal() + np.arange(-1, self.days + 1)
        meters, firsts, lasts = (
            np.array([(at, term.first_day, term.last_day) for at, term in self.terms], np.int64).reshape(-1, 3).T
        )
        terms, within = np.nonzero(((firsts[:, None] <= days) & (days <= lasts[:, None])) | (self.month == UNDATED))
        found = np.full((len(self.meters), len(days)), -1)
        found[meters[terms], within] = terms
        return found

    @cached_property
    def is_valid(self) -> np.ndarray:
        """By meter and day."""
        return self._term_of_day[:, 1:-1] >= 0

    def touches_validity(self, meter: np.ndarray, quarter: np.ndarray) -> np.ndarray:
        """Whether these moments open or close a valid quarter of an hour."""
        opens, closes = (self._term_of_day[meter, (quarter - back) // DAY_QUARTERS + 1] for back in (0, 1))
        return (opens >= 0) | (closes >= 0)

    def by_day(self, attribute: str, default: object) -> np.ndarray:
        """By meter and day, an attribute of the term in force."""
        values = [getattr(term, attribute) or default for _, term in self.terms]
        return np.array([*values, default])[self._term_of_day[:, 1:-1]]

    @cached_property
    def owners(self) -> tuple[pa.Array, np.ndarray]:
        """The participants, and by meter and day an index into them, or -1."""
        ids = pa.array([term.participant_id for _, term in self.terms], pa.string()).dictionary_encode()
        of_term = np.append(ids.indices.fill_null(-1).to_numpy(), -1).astype(np.int32)
        return ids.dictionary, of_term[self._term_of_day[:, 1:-1]]

    def terms_of(self, index: int) -> list[Term]:
        return self.meters[index].terms_within(int(self.ordinals[0]), int(self.ordinals[-1]))

    def moment(self, quarter: int) -> str:
        return moment(self.month, quarter)

    def report(
        self,
        severity: Severity,
        code: str,
        index: int,
        message: str,
        place: tuple[str | None, int | None] = (None, None),
    ) -> None:
        """To each of the meter's owners in the month."""
        meter_id, month = self.meters[index].meter_id, None if self.month == UNDATED else self.month
        message = f"Meter {meter_id}: {message}" if meter_id else message
        for owner in dict.fromkeys(term.participant_id for term in self.terms_of(index)):
            self.findings.append(Finding(severity, code, message, *place, owner, meter_id or None, month))
