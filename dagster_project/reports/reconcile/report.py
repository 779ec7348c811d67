"""A reconciliation for the terminal, and as rows for a spreadsheet."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import groupby

from dagster_project.core.notes import Note
from dagster_project.reports.explain import Statement
from dagster_project.reports.explain.terminal import Page, figure
from dagster_project.reports.reconcile.compare import ZERO, Figures, Pair
from dagster_project.reports.reconcile.reconciliation import Compared, Reconciliation
from dagster_project.reports.reconcile.wording import note

COLUMNS = (
    *("participant_id", "month", "line", "line_types", "reference", "result"),
    *(f"{whose}_{name}" for whose in ("billed", "computed") for name in Figures._fields),
    *("difference_yuan", "volume_yuan", "price_yuan", "other_yuan", "note", "file_lines", "side"),
)
_HEADERS = ("line", "billed_yuan", "computed_yuan", "difference_yuan")
_PARTS = ("by_volume", "by_price", "other")
_WIDE = 110


def as_rows(reconciliation: Reconciliation, language: str = "en") -> Iterator[tuple[object, ...]]:
    for compared in reconciliation.compared:
        for pair in compared.pairs:
            yield (
                compared.statement.participant_id,
                compared.statement.month,
                reconciliation.line_name(pair),
                " ".join(sorted({line.line_type for line in pair.computed_lines} or pair.line_types)),
                pair.reference,
                pair.result(reconciliation.tolerance_yuan),
                *pair.billed,
                *pair.computed,
                pair.difference_yuan,
                *(pair.split() or (None, None, None)),
                " ".join(said.text(language) for said in pair.notes),
                " ".join(str(row.line) for row in pair.billed_rows),
                pair.side,
            )


def all_notes(reconciliation: Reconciliation, language: str = "en") -> list[str]:
    """What rows cannot hold."""
    own = [said for compared in reconciliation.compared for said in compared.notes]
    return [said.text(language) for said in (*own, *reconciliation.notes, *reconciliation.not_compared)]


def net_effect(statement: Statement, pairs: list[Pair]) -> Note | None:
    """What the differences come to for the participant, whichever way each side is printed."""
    yuan = _total((pair.difference_yuan or ZERO) * pair.sign for pair in pairs)
    is_received = statement.role.code == "generator"
    if pairs and all(pair.sign < 0 for pair in pairs if pair.difference_yuan):
        yuan, is_received = -yuan, not is_received
    key = f"{'pays' if is_received else 'charges'}_{'more' if yuan > 0 else 'less'}"
    return note(key, id=statement.participant_id, yuan=figure(abs(yuan))) if yuan else None


def worded_split(pair: Pair) -> Note:
    split = pair.split()
    if split is None or split.other_yuan:
        return note("yuan", yuan=figure(pair.difference_yuan, signed=True))
    return note("split", volume=figure(split.volume_yuan, signed=True), price=figure(split.price_yuan, signed=True))


class Report:
    def __init__(self, reconciliation: Reconciliation, language: str = "en") -> None:
        self.reconciliation = reconciliation
        self.language = language
        self.page = Page()

    def print(self) -> None:
        everything, skipped = self.reconciliation.compared, len(self.reconciliation.not_compared)
        differing = [compared for compared in everything if self._open_pairs(compared)]
        for compared in everything:
            if len(everything) == 1 or any(self._result(pair) != "agrees" for pair in compared.pairs):
                self._statement(compared)
        if notes := all_notes(self.reconciliation, self.language):
            self.page.heading(self._say("about"))
        for text in notes:
            self.page.say(text, indent=2)
        if len(everything) > 1 or skipped:
            agree = len(everything) - len(differing)
            self.page.heading(self._say("counts", agree=agree, differ=len(differing), skipped=skipped))

    def _say(self, key: str, **values: object) -> str:
        return note(key, **values).text(self.language)

    def _result(self, pair: Pair) -> str:
        return pair.result(self.reconciliation.tolerance_yuan)

    def _open_pairs(self, compared: Compared) -> list[Pair]:
        return [pair for pair in compared.pairs if pair.is_open(self.reconciliation.tolerance_yuan)]

    def _statement(self, compared: Compared) -> None:
        statement = compared.statement
        whose = " ".join(dict.fromkeys([statement.participant_id, statement.name]))
        self.page.heading(f"{whose} · {statement.month:%Y-%m} · {statement.status.text(self.language).lower()}")
        for side, pairs in groupby(compared.pairs, key=lambda pair: pair.side):
            if side:
                self.page.heading(self._say(side))
            self._table(list(pairs))
        self._verdict(compared)
        for pair in self._open_pairs(compared):
            self._details(pair)
        if compared.other_interpretation:
            options = " ".join(f"--set {name}={value}" for name, value in compared.other_interpretation.settings)
            self.page.heading(self._say("interpretation", settings=compared.other_interpretation))
            self.page.say(self._say("what_if", options=options), indent=2)

    def _table(self, pairs: list[Pair]) -> None:
        figures = [_figures(pair) for pair in pairs]
        self.page.table(
            # The details below repeat the split, so a narrow terminal does without its columns.
            [self._say(key) for key in (*_HEADERS, *(_PARTS if self.page.width >= _WIDE else ()))],
            [[self._name(pair), *_cells(row)] for pair, row in zip(pairs, figures, strict=True)],
            numbers=range(1, 7),
            totals=[[self._say("total"), *_cells(_total(column) for column in zip(*figures, strict=True))]],
        )

    def _name(self, pair: Pair) -> str:
        name = f"{self.reconciliation.line_name(pair)} {pair.reference}".strip()
        return self._say("as_billed_mark", name=name) if self._result(pair) == "as_billed" else name

    def _verdict(self, compared: Compared) -> None:
        if open_pairs := self._open_pairs(compared):
            said = [note("open", count=len(open_pairs), total=len(compared.pairs))]
            said += filter(None, [net_effect(compared.statement, compared.pairs)])
            self.page.heading(" ".join(each.text(self.language) for each in said))
            return
        tolerance = self.reconciliation.tolerance_yuan
        how = note("within", yuan=tolerance) if tolerance else note("to_the_fen")
        unchecked = sum(self._result(pair) == "as_billed" for pair in compared.pairs)
        self.page.heading(self._say("rest_agrees" if unchecked else "agrees", how=how, count=unchecked))

    def _details(self, pair: Pair) -> None:
        labels = (self.reconciliation.label(line.line_type).text(self.language) for line in pair.computed_lines)
        lines = ", ".join(str(row.line) for row in pair.billed_rows)
        names = [pair.side and self._say(pair.side), self._name(pair), " + ".join(dict.fromkeys(labels))]
        self.page.say()
        heading = dict.fromkeys(filter(None, [*names, lines and self._say("file_lines", lines=lines)]))
        self.page.say(" · ".join(heading), "cyan", indent=2)
        if self._result(pair) == "differs":
            self.page.say(self._say("billed", figures=_arithmetic(pair.billed)), indent=4)
            self.page.say(self._say("computed", figures=_arithmetic(pair.computed)), indent=4)
            self.page.say(self._say("difference", figures=worded_split(pair)), indent=4)
        else:
            self.page.say(self._say(self._result(pair), name=self.reconciliation.line_name(pair)), indent=4)
        for said in pair.notes:
            self.page.say(said.text(self.language), "yellow", indent=4)


def _figures(pair: Pair) -> list[Decimal | None]:
    return [pair.billed.amount_yuan, pair.computed.amount_yuan, pair.difference_yuan, *(pair.split() or [ZERO] * 3)]


def _cells(figures: Iterable[Decimal | None]) -> list[str]:
    billed, computed, difference, *parts = figures
    amounts = [figure(billed), figure(computed, absent="?"), figure(difference, signed=True, absent="?")]
    return [*amounts, *(figure(part or None, signed=True) for part in parts)]


def _total(amounts: Iterable[Decimal | None]) -> Decimal:
    return sum(filter(None, amounts), ZERO)


def _arithmetic(figures: Figures) -> Note:
    mwh, price, yuan = map(figure, figures)
    return note("priced" if figures.mwh else "yuan", mwh=mwh, price=price, yuan=yuan)
