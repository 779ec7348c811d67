"""How well a ledger fits one table: the columns that it has, and what its titles and `[company]` add to them."""

import re
from dataclasses import dataclass, field

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.settings import Company
from dagster_project.core.units import fold, split_unit
from dagster_project.ingest.ledgers.habits import READINGS, TOTAL, Habits, habits, ledger_columns
from dagster_project.ingest.ledgers.headings import PATTERN_RANK, choice_meant, choices_within, column_named, is_vague
from dagster_project.ingest.ledgers.layout import Ledger
from dagster_project.ingest.ledgers.months import Month, month_in
from dagster_project.tabular.problems import quoted

IDENTITIES = ("participant_id", "name", "account_number")
SPANS = ("starts", "ends", "span")
_EACH_MONTH = re.compile("每月|月均|分月|^月度?(合同|签约|约定)?用?电量")
_TITLE_WEIGHT = 3


@dataclass
class Fit:
    """`columns` and `priced` hold positions: `priced` those of the prices whose heading is a choice.

    `explained` are all the positions that the table has a use for, and `evidence` those that show it to be this table.
    `title` is 1 where a title names the table, and -1 where one speaks against it.
    """

    habits: Habits
    title: int
    when: Month
    columns: dict[str, int] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    priced: dict[int, dict[str, str]] = field(default_factory=dict)
    explained: set[int] = field(default_factory=set)
    evidence: set[int] = field(default_factory=set)
    is_vague: bool = True
    missing: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)

    @property
    def table(self) -> str:
        return self.habits.table.name

    @property
    def score(self) -> int:
        return len(self.explained) + _TITLE_WEIGHT * self.title

    def has(self, *names: str) -> bool:
        given = {*self.columns, *self.constants, *(name for own in self.priced.values() for name in (*own, "price"))}
        return bool(given & set(names)) or (self.habits.volume in names and TOTAL.name in given)


def fit_of(table: str, ledger: Ledger, mapping: SourceMapping, company: Company | None) -> Fit:
    fit = Fit(habits(table), _title_verdict(habits(table), ledger.places), _period(ledger, mapping))
    fit.constants = {name: value for name, value in mapping.constants.items() if name in ledger_columns(table)}
    _place_columns(fit, ledger, mapping)
    _place_prices(fit, ledger)
    _take_period(fit, ledger, mapping)
    _take_choices(fit, ledger, company)
    if company:
        _take_company(fit, company)
    _weigh(fit, ledger, company)
    return fit


def _title_verdict(own: Habits, places: list[str]) -> int:
    verdicts = (-1 if own.is_denied(place) else int(own.is_titled(place)) for place in places)
    return next(filter(None, verdicts), 0)


def _period(ledger: Ledger, mapping: SourceMapping) -> Month:
    said = [*map(month_in, [mapping.constants.get("year", ""), *ledger.titles, *ledger.places[1:]])]
    number = next((month.number for month in said if month.number), None)
    # A file's name may say when it was saved, so it gives no month to a sheet whose title has only a year.
    if any(month.year and not month.number for month in map(month_in, ledger.titles)) and ledger.across:
        number = None
    return Month(next((month.year for month in said if month.year), None), number)


def _place_columns(fit: Fit, ledger: Ledger, mapping: SourceMapping) -> None:
    columns, ignored = ledger_columns(fit.table), set(map(fold, mapping.ignore))
    mapped = {fold(heading): name for name, heading in mapping.columns.items()}
    found: dict[str, list[tuple[bool, int, int]]] = {}
    for at, heading in enumerate(ledger.headings):
        match = (mapped[fold(heading)], -1) if fold(heading) in mapped else column_named(fit.table, heading)
        if heading and match and match[0] in columns and fold(heading) not in ignored:
            name = _by_its_cells(match[0], ledger.cells(at)) if match[1] >= 0 else match[0]
            if name in columns and name not in fit.constants:
                is_turned = bool(ledger.across) and at >= ledger.across[0] - 1
                found.setdefault(name, []).append((not is_turned and match[1] >= 0, match[1], at))
                fit.explained.add(at)
    for name, rivals in found.items():
        (is_down, rank, at), *others = sorted(rivals)
        fit.columns[name] = at
        for is_other_down, other_rank, other in others:
            is_close = other_rank == rank or (
                columns[name].is_numeric and (rank >= PATTERN_RANK) == (other_rank >= PATTERN_RANK)
            )
            if is_close and rank >= 0 and is_down == is_other_down and name != "name" and fit.table != READINGS:
                fit.questions.append(
                    f"Is {name} the column {quoted(ledger.headings[at])} or {quoted(ledger.headings[other])}? Say "
                    f'which in a [[source]], as in columns = {{ {name} = "{ledger.headings[at]}" }}.'
                )
            elif is_down == is_other_down and rank >= 0 and fit.table != READINGS:
                fit.explained.discard(other)


def _by_its_cells(name: str, cells: list[str]) -> str:
    """The grid calls an account a user's number too, and 交易周期 may hold words such as 年度."""
    if name == "participant_id" and cells and all(re.fullmatch(r"\d{10,}", cell) for cell in cells):
        return "account_number"
    return "" if name == "span" and not re.search(r"\d|全年", "".join(cells)) else name


def _place_prices(fit: Fit, ledger: Ledger) -> None:
    """A heading such as 年度均价, 峰 or 月度峰段 is a choice, or two, over a price."""
    if not fit.habits.choices_across:
        return
    kind, period = fit.habits.choices_across
    for at, heading in enumerate(ledger.headings):
        stem = re.sub("[()]", "", "".join(split_unit(heading)[:1]) + _worded_note(heading))
        timed = re.search("(尖峰?|深谷|高?峰|平(?!均)|低?谷)(时?段)?", stem)
        rest = stem.replace(timed[0], "") if timed else stem
        meant = {
            kind: choice_meant(fit.table, kind, rest)
            or choice_meant(fit.table, kind, re.sub("(电价|价格?)$", "", rest)),
            period: timed and choice_meant(fit.table, period, timed[0]),
        }
        if at not in fit.explained and (meant[kind] or (meant[period] and re.fullmatch("(电价|价格?)?", rest))):
            fit.priced[at] = {name: value for name, value in meant.items() if value}
            fit.explained.add(at)


def _worded_note(heading: str) -> str:
    note = split_unit(heading)[1]
    return note if len(note) <= 3 and re.search("[尖峰平谷]", note) else ""


def _take_period(fit: Fit, ledger: Ledger, mapping: SourceMapping) -> None:
    names, when = ledger_columns(fit.table), fit.when
    if "month" in names and not fit.has("month", *SPANS):
        if when.year and when.number:
            fit.constants["month"] = when.text()
            fit.questions += _disagreeing_months(ledger)
        elif when.year and fit.habits.volume:
            fit.constants |= {"starts": f"{when.year}-01-01", "ends": f"{when.year}-12-31"}
    elif "year" in fit.habits.table.key and not fit.has("year") and when.year:
        fit.constants["year"] = str(when.year)
    volume = fit.habits.volume
    is_total = volume in fit.columns and not fit.has("month") and volume not in mapping.columns
    if is_total and not _EACH_MONTH.search(ledger.headings[fit.columns[volume]]):
        fit.columns[TOTAL.name] = fit.columns.pop(volume)


def _disagreeing_months(ledger: Ledger) -> list[str]:
    """As when last month's file is copied, and its title is left as it was."""
    titled = next((month for title in ledger.titles if (month := month_in(title)).number), None)
    named = next(((place, month) for place in ledger.places[1:3] if (month := month_in(place)).number), None)
    if (
        not titled
        or not named
        or (titled.number == named[1].number and named[1].year in (None, titled.year or named[1].year))
    ):
        return []
    return [
        f"Which month is this? The title says {titled.text()}, and the name says {quoted(named[0])}. Mend one of them."
    ]


def _take_choices(fit: Fit, ledger: Ledger, company: Company | None) -> None:
    """A required choice that no column gives may be in a title, as in 年度双边合同台账."""
    for column in fit.habits.table.columns:
        is_priced = any(column.name in own for own in fit.priced.values())
        if (
            column.choices
            and not column.optional
            and not fit.has(column.name)
            and not is_priced
            and column.name not in ("role", "package")
        ):
            # Whose ledger it is, and which exchange published it, say nothing of its rows.
            places = [re.sub(r"北京电力交易中心|京津[唐冀]|\w*公司", "", place) for place in ledger.places]
            said = next(filter(None, (choices_within(fit.table, column.name, place) for place in places)), set())
            if len(said) == 1 and (fit.habits.needs or fit.title > 0) and not (company and fit.table == "participants"):
                fit.constants[column.name] = said.pop()


def _take_company(fit: Fit, company: Company) -> None:
    required = {column.name for column in fit.habits.table.columns if not column.optional}
    given = {"market": company.market, "region": company.region}
    if company.role == "retailer":
        given["retailer_id"] = company.name
    if fit.table != "participants":
        fit.constants |= {
            name: value for name, value in given.items() if value and name in required and not fit.has(name)
        }
    is_owned = "participant_id" in required or fit.table == READINGS
    if is_owned and company.role != "retailer" and not fit.has(*IDENTITIES) and "name" in ledger_columns(fit.table):
        fit.constants["name"] = company.name


def _weigh(fit: Fit, ledger: Ledger, company: Company | None) -> None:
    columns = ledger_columns(fit.table)
    required = [column.name for column in fit.habits.table.columns if not column.optional]
    figures = {at for name, at in fit.columns.items() if columns[name].is_numeric and name != "year"} | set(fit.priced)
    if fit.habits.needs:
        met = {name for needed in fit.habits.needs if all(map(fit.has, needed)) for name in needed}
        met |= {TOTAL.name} if fit.habits.volume in met else set()
        fit.evidence = {at for name, at in fit.columns.items() if name in met} | (set(fit.priced) if met else set())
    else:
        fit.evidence = figures or (set(fit.columns.values()) if fit.title > 0 else set())
    buyer = ledger.headings[fit.columns["buyer_id"]] if "buyer_id" in fit.columns else ""
    if company and company.role == "retailer" and re.search("客户|用户", buyer) and not fit.has("seller_id"):
        # A retailer's customers buy from it under retail contracts.
        fit.evidence = set()
    telling = (
        fit.evidence & figures
        if fit.evidence & figures and not fit.has("package", "seller_id", "buyer_id")
        else fit.evidence
    )
    fit.is_vague = all(is_vague(ledger.headings[at]) for at in telling)
    fit.missing = [name for name in required if not _can_do_without(fit, name, company)]


def _can_do_without(fit: Fit, name: str, company: Company | None) -> bool:
    """Whether the ledger has a required column, or another ledger or the company may give it."""
    if name == "participant_id" or (name == "meter_id" and fit.table == READINGS):
        return fit.has(name, *IDENTITIES)
    if fit.table == "participants":
        return fit.has(name) or company is not None
    if fit.table == "installed_capacity":
        return fit.has(name) or name in ("phase_id", "technology")
    if fit.habits.volume:
        return fit.has(name) or name != "retailer_id"
    return fit.has(name) or name == "kwh"
