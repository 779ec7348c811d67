"""Which tables a ledger feeds. Where that is in doubt, the answer is a question."""

import re

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.settings import Company
from dagster_project.core.units import fold
from dagster_project.ingest.ledgers.doubts import require_no_doubt
from dagster_project.ingest.ledgers.fitting import IDENTITIES, Fit, fit_of
from dagster_project.ingest.ledgers.habits import QUESTION, READINGS
from dagster_project.ingest.ledgers.layout import Ledger
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.problems import Unreadable, quoted

_PROFILES = {"generator": "generator", "retailer": "retailer"}
_LEAVE_OUT = 'If it is none of these, set table = "none".'


def tables_fed(ledger: Ledger, mapping: SourceMapping, company: Company | None, named: str) -> list[Fit]:
    """The table that it is mainly of comes first. `named` is the table that its place or its `[[source]]` gives."""
    fits = [fit_of(table, ledger, mapping, company) for table in _tables_for(company, named)]
    candidates = [fit for fit in fits if _is_candidate(fit, named)]
    if not candidates:
        _ask_if_titled(ledger, fits)
        return []
    first = max(candidates, key=lambda fit: (fit.table == named, bool(fit.habits.needs) or fit.title > 0, fit.score))
    if named and first.table != named:
        return []
    chosen = [first]
    for fit in sorted(candidates, key=lambda fit: -fit.score):
        if fit is not first and _comes_along(fit, chosen):
            chosen.append(fit)
    if not named:
        if first.title <= 0 and 2 * len({at for fit in chosen for at in fit.explained}) <= len(
            ledger.spoken_positions()
        ):
            return []
        _require_sure(ledger, chosen, candidates)
    if questions := (*_lacks(first, company), *(question for fit in chosen for question in fit.questions)):
        raise Unreadable(questions[0], ledger.line, QUESTION)
    require_no_doubt(ledger, chosen, mapping)
    return chosen


def _tables_for(company: Company | None, named: str) -> list[str]:
    """A generator keeps no ledger of retail contracts, nor a retailer one of its capacity."""
    profile = company and _PROFILES.get(company.role, "user")
    tables = [table for table in input_tables().values() if table.name != "meter_readings"]
    kept = [
        table.name
        for table in tables
        if not profile or profile in table.profiles or table.name in (named, "register_readings")
    ]
    return [
        name for name in kept if name != "retail_contracts" or not company or company.role != "direct_user" or named
    ]


def _is_candidate(fit: Fit, named: str) -> bool:
    if not fit.evidence or fit.table == named:
        return bool(fit.evidence)
    if fit.table == READINGS and "meter_id" in fit.missing:
        return False
    if fit.habits.needs:
        return not (fit.title < 0 and fit.is_vague)
    return fit.title > 0 or not (fit.is_vague or fit.missing)


def _comes_along(fit: Fit, chosen: list[Fit]) -> bool:
    first = chosen[0]
    if not fit.habits.family or fit.habits.family != first.habits.family or fit.missing:
        return False
    if fit.table == "participants":
        return first.table == "meters" or first.has("package")
    if first.table == READINGS and fit.table == "meters":
        return False
    taken = {at for other in chosen for at in other.evidence} | {
        at for name, at in fit.columns.items() if name in IDENTITIES
    }
    return bool(fit.evidence - taken) and not fit.is_vague and (fit.table != READINGS or "month" in fit.columns)


def _require_sure(ledger: Ledger, chosen: list[Fit], candidates: list[Fit]) -> None:
    first = chosen[0]
    rivals = [fit for fit in candidates if fit not in chosen and fit.habits.needs and fit.evidence & first.evidence]
    rivals = [
        fit
        for fit in rivals
        if fit.table not in ("participants", "meters") and fit.score >= first.score - first.is_vague
    ]
    is_denied = first.title < 0 and len(chosen) == 1 and not first.has("package", "seller_id", "buyer_id")
    if (
        (rivals and (first.title <= 0 or max(fit.title for fit in rivals) > 0))
        or is_denied
        or (first.is_vague and first.title <= 0)
    ):
        raise _which(ledger, [first, *rivals])


def _ask_if_titled(ledger: Ledger, fits: list[Fit]) -> None:
    """A ledger that is left out without a word would leave figures wrong that look right."""
    titled = [fit for fit in fits if fit.title > 0 and fit.habits.volume and fit.explained]
    if titled and re.search("电量|电价|瓦时|wh", fold(" ".join([*ledger.headings, *ledger.titles]))):
        needed = ", ".join(titled[0].habits.needs[0])
        raise Unreadable(
            f"The title suggests {_named(titled[0])}, but which columns are {needed}? The headings are "
            f"{quoted(', '.join(ledger.headings), 200)}. Name them in a [[source]], as columns = {{ … }}. {_LEAVE_OUT}",
            ledger.line,
            QUESTION,
        )


def _which(ledger: Ledger, fits: list[Fit]) -> Unreadable:
    message = (
        f"Does this sheet hold {' or '.join(map(_named, fits))}? Neither its title nor its headings settle it. Say so "
        f'in its title, or in a [[source]], as in table = "{fits[0].table}". {_LEAVE_OUT}'
    )
    return Unreadable(message, ledger.line, QUESTION)


def _lacks(fit: Fit, company: Company | None) -> list[str]:
    if not fit.missing:
        return []
    name = fit.missing[0]
    if name == "month":
        return [
            f"This looks like {_named(fit)}, but of which month? "
            "Write the year and month in its title, as in 2026年10月."
        ]
    if company is None and name in ("market", "region", "role", "retailer_id", "participant_id"):
        return [
            f"This looks like {_named(fit)}, but whose? It has no {name}. "
            "Describe your company under [company] in settle.toml."
        ]
    return [
        f"This looks like {_named(fit)}, but which column is {name}? Add it, or give it in a [[source]], as columns = "
        f"{{ … }} or constants = {{ … }}. {_LEAVE_OUT}"
    ]


def _named(fit: Fit) -> str:
    return f"{fit.table} ({fit.habits.table.label_zh})"
