"""A reconciliation for the terminal, and as rows for a spreadsheet."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from dagster_project.reports.explain.terminal import Page, figure
from dagster_project.reports.reconcile.compare import ZERO, Pair, Side
from dagster_project.reports.reconcile.reconciliation import Compared, Reconciliation

COLUMNS = (
    *("participant_id", "month", "line", "line_types", "reference", "result"),
    *(f"{side}_{name}" for side in ("billed", "computed") for name in Side._fields),
    *("difference_yuan", "volume_yuan", "price_yuan", "other_yuan", "note", "file_lines"),
)
_PARTS = ("by volume", "by price", "other")
_WIDE = 110
_REMARKS = {
    "not_billed": "It is computed, but not in the file.",
    "not_computed": "It is billed, but the computed statement has no such line.",
    "withheld": "The computed amount is withheld by a blocker, so it cannot be checked.",
    "unknown_name": 'This name is not known. Say what it is with --map "{name}=LINE_TYPE"; see marts.dim_line_types.',
}


def as_rows(reconciliation: Reconciliation) -> Iterator[tuple[object, ...]]:
    for compared in reconciliation.compared:
        for pair in compared.pairs:
            yield (
                compared.statement.participant_id,
                compared.statement.month,
                reconciliation.line_name(pair),
                " ".join(sorted(pair.line_types)),
                pair.reference,
                pair.result(reconciliation.tolerance_yuan),
                *pair.billed,
                *pair.computed,
                pair.difference_yuan,
                *(pair.split() or (None, None, None)),
                " ".join(pair.notes),
                " ".join(str(row.line) for row in pair.billed_rows),
            )


def all_notes(reconciliation: Reconciliation) -> list[str]:
    """What rows cannot hold."""
    own = [note for compared in reconciliation.compared for note in compared.notes]
    return [*own, *reconciliation.notes, *(f"Not compared: {cause}" for cause in reconciliation.not_compared)]


class Report:
    def __init__(self, reconciliation: Reconciliation) -> None:
        self.reconciliation = reconciliation
        self.page = Page()

    def print(self) -> None:
        everything = self.reconciliation.compared
        differing = [compared for compared in everything if self._open_pairs(compared)]
        for compared in differing if len(everything) > 1 else everything:
            self._statement(compared)
        if notes := all_notes(self.reconciliation):
            self.page.heading("About the file")
        for note in notes:
            self.page.say(note, indent=2)
        if len(everything) > 1 or self.reconciliation.not_compared:
            counts = f"{len(everything) - len(differing):,} agree, {len(differing):,} differ"
            self.page.heading(f"Statements: {counts}, {len(self.reconciliation.not_compared):,} not compared.")

    def _result(self, pair: Pair) -> str:
        return pair.result(self.reconciliation.tolerance_yuan)

    def _open_pairs(self, compared: Compared) -> list[Pair]:
        return [pair for pair in compared.pairs if self._result(pair) != "agrees"]

    def _statement(self, compared: Compared) -> None:
        statement, pairs = compared.statement, compared.pairs
        status = statement.status.text("en").lower()
        self.page.heading(f"{statement.participant_id} {statement.name} · {statement.month:%Y-%m} · {status}")
        figures = [_figures(pair) for pair in pairs]
        totals = [_total(column) for column in zip(*figures, strict=True)] or [ZERO] * 6
        headers = ["Line", "Billed (yuan)", "Computed (yuan)", "Difference", *_PARTS]
        self.page.table(
            # The details below repeat the split, so a narrow terminal does without its columns.
            headers if self.page.width >= _WIDE else headers[: -len(_PARTS)],
            [[self._name(pair), *_cells(row)] for pair, row in zip(pairs, figures, strict=True)],
            numbers=range(1, 7),
            totals=[["Total", *_cells(totals)]],
        )
        self._verdict(compared, totals[2])
        for pair in self._open_pairs(compared):
            self._details(pair)
        if compared.other_reading:
            options = " ".join(f"--set {name}={value}" for name, value in compared.other_reading.settings)
            self.page.heading(f"The issuer may read the rules as {compared.other_reading}.")
            self.page.say(f"See what else that would change: settle what-if {options}", indent=2)

    def _name(self, pair: Pair) -> str:
        return f"{self.reconciliation.line_name(pair)} {pair.reference}".strip()

    def _verdict(self, compared: Compared, difference_yuan: Decimal) -> None:
        statement, open_count = compared.statement, len(self._open_pairs(compared))
        if not open_count:
            tolerance = self.reconciliation.tolerance_yuan
            self.page.heading(f"Every line agrees {f'within {tolerance} yuan' if tolerance else 'to the fen'}.")
            return
        verdict = f"Lines to look into: {open_count} of {len(compared.pairs)}."
        if difference_yuan:
            verb = "pays" if statement.role.code == "generator" else "charges"
            amount = f"{figure(abs(difference_yuan))} yuan {'more' if difference_yuan > 0 else 'less'}"
            verdict += f" The file {verb} {statement.participant_id} {amount} than computed."
        self.page.heading(verdict)

    def _details(self, pair: Pair) -> None:
        labels = self.reconciliation.names.labels
        ours = " + ".join(dict.fromkeys(labels[line.line_type].text("en") for line in pair.computed_lines))
        lines = ", ".join(str(row.line) for row in pair.billed_rows)
        self.page.say()
        self.page.say(
            " · ".join(filter(None, [self._name(pair), ours, lines and f"file line {lines}"])), "cyan", indent=2
        )
        if self._result(pair) == "differs":
            self.page.say(f"billed      {_arithmetic(pair.billed)}", indent=4)
            self.page.say(f"computed    {_arithmetic(pair.computed)}", indent=4)
            self.page.say(f"difference  {_causes(pair)}", indent=4)
        else:
            self.page.say(_REMARKS[self._result(pair)].format(name=self.reconciliation.line_name(pair)), indent=4)
        for note in pair.notes:
            self.page.say(note, "yellow", indent=4)


def _figures(pair: Pair) -> list[Decimal | None]:
    return [pair.billed.amount_yuan, pair.computed.amount_yuan, pair.difference_yuan, *(pair.split() or [ZERO] * 3)]


def _cells(figures: Iterable[Decimal | None]) -> list[str]:
    billed, computed, difference, *parts = figures
    amounts = [figure(billed), figure(computed, absent="?"), figure(difference, signed=True, absent="?")]
    return [*amounts, *(figure(part or None, signed=True) for part in parts)]


def _total(amounts: Iterable[Decimal | None]) -> Decimal:
    return sum(filter(None, amounts), ZERO)


def _causes(pair: Pair) -> str:
    split = pair.split()
    if split is None or split.other_yuan:
        return f"{figure(pair.difference_yuan, signed=True)} yuan"
    return f"{figure(split.volume_yuan, signed=True)} by volume, {figure(split.price_yuan, signed=True)} by price"


def _arithmetic(side: Side) -> str:
    terms = f"{figure(side.mwh)} MWh at {figure(side.price_yuan_per_mwh)} yuan/MWh: " if side.mwh else ""
    return f"{terms}{figure(side.amount_yuan)} yuan"
