"""A statement for the terminal: the answer first, then the working, then what it rests on."""

from decimal import Decimal
from functools import partial
from itertools import groupby

from dagster_project.core.catalogue import translate, translate_name
from dagster_project.core.wording import phrase
from dagster_project.reports.explain.model import Adjustment, Label, Line, Source, Statement
from dagster_project.reports.explain.terminal import Page, figure


def _named(statement: Statement) -> str:
    """A ledger's name serves as its id, and is then said once."""
    return " ".join(dict.fromkeys([statement.participant_id, statement.name]))


class Explanation:
    def __init__(self, statement: Statement, language: str) -> None:
        self.statement = statement
        self.language = language
        self.phrase = partial(phrase, language)
        self.translate = partial(translate, language=language)
        self.page = Page()

    def print(self) -> None:
        self._header()
        self._lines()
        self._findings()
        self._working()
        self._adjustments("adjustments", self.statement.adjustments)
        self._adjustments("later", self.statement.later_adjustments)
        self._interpretations()
        self._sources()

    def _header(self) -> None:
        statement, say = self.statement, self.page.say
        about = [statement.role.text(self.language), statement.market.text(self.language), statement.edition_text]
        say(" · ".join([_named(statement), *filter(None, about)]), "bold")
        say(self.phrase("title", month=statement.month, status=statement.status.text(self.language)), "bold")
        if statement.closed_at:
            say(self.phrase("closed", at=statement.closed_at))
        if statement.override_reason:
            say(self.phrase("override", reason=statement.override_reason), "yellow")
        if statement.metered_mwh is not None:
            key = "estimated_energy" if statement.estimated_mwh else "energy"
            figures = {"mwh": figure(statement.metered_mwh), "estimated": figure(statement.estimated_mwh)}
            say(self.phrase(key, share=f"{statement.estimated_share or 0:.2%}", **figures))
        say()

    def _lines(self) -> None:
        statement = self.statement
        totals = {"total": statement.total_yuan}
        if statement.adjustments:
            totals = {"lines_total": statement.lines_yuan, "adjustments_total": statement.adjustments_yuan} | totals
        self.page.table(
            ["#", *map(self.phrase, ["line", "reference", "mwh", "price", "yuan", "status"])],
            [self._line_row(number, line) for number, line in enumerate(statement.lines, start=1)],
            numbers=range(3, 6),
            totals=[["", self.phrase(key), "", "", "", figure(yuan), ""] for key, yuan in totals.items()],
        )
        verdict = "receives" if statement.receives else "pays"
        self.page.heading(self.phrase(verdict, id=statement.participant_id, yuan=figure(abs(statement.total_yuan))))
        if statement.reward_yuan:
            self.page.say(self.phrase("reward", yuan=figure(statement.reward_yuan)))
        if statement.withheld_lines:
            self.page.say(self.phrase("incomplete", count=statement.withheld_lines), "yellow")

    def _line_row(self, number: int, line: Line) -> list[str]:
        names = [str(number), line.line_type.text(self.language), line.detail.text(self.language)]
        figures = [figure(line.mwh), figure(line.price_yuan_per_mwh), figure(line.amount_yuan, absent="?")]
        return [*names, *figures, self._unless_computed(line.status)]

    def _unless_computed(self, status: Label) -> str:
        return "" if status.code == "computed" else status.text(self.language)

    def _findings(self) -> None:
        statement = self.statement
        unsure = statement.status.code in ("provisional", "withheld")
        indirect = unsure and all(finding.severity != "blocker" for finding in statement.findings)
        if statement.findings or indirect:
            self.page.heading(self.phrase("findings"))
        if indirect:
            self.page.say(self.phrase("indirect"), "yellow", indent=2)
        for finding in statement.findings:
            style = "yellow" if finding.severity == "blocker" else ""
            self.page.say(f"{self.phrase(finding.severity)}: {self.translate(finding)}", style, indent=2)

    def _working(self) -> None:
        if self.statement.lines:
            self.page.heading(self.phrase("working"))
        numbered = enumerate(self.statement.lines, start=1)
        for (line_type, rule), lines in groupby(numbered, key=lambda pair: (pair[1].line_type, pair[1].rule)):
            self.page.say()
            self.page.say(f"{line_type.text(self.language)} · {self.translate(rule)}", "cyan", indent=2)
            self.page.say(line_type.detail(self.language), "italic", indent=2)
            for number, line in lines:
                working = self.translate(line.formula or figure(line.amount_yuan, absent="?"))
                self.page.say(f"#{number}  {working}", indent=4)
                if grounds := self._grounds(line):
                    self.page.say(grounds, "dim", indent=7 + len(str(number)))

    def _grounds(self, line: Line) -> str:
        grounds = []
        if line.source_file:
            place = self.phrase("place", file=line.source_file, first=line.source_line)
            grounds.append(self.phrase("terms", place=place if line.source_line else line.source_file))
        if line.readings:
            grounds.append(self.phrase("rests_on", names=", ".join(map(self._mark, line.readings))))
        return " · ".join(grounds)

    def _mark(self, interpretation: Label) -> str:
        return f"R{self.statement.readings.index(interpretation) + 1}"

    def _adjustments(self, title: str, adjustments: tuple[Adjustment, ...]) -> None:
        if not adjustments:
            return
        self.page.heading(self.phrase(title))
        total = sum((each.amount_yuan for each in adjustments if each.amount_yuan), Decimal("0.00"))
        self.page.table(
            [*map(self.phrase, ["month", "booked", "line", "mwh", "billed", "restated", "difference", "status"])],
            map(self._adjustment_row, adjustments),
            numbers=range(3, 7),
            totals=[["", "", self.phrase("total"), "", "", "", figure(total, signed=True), ""]],
        )
        causes = {(each.month, each.booked_month): each.changed_inputs for each in adjustments if each.changed_inputs}
        for (month, booked), inputs in causes.items():
            names = translate_name(inputs, self.language)
            self.page.say(self.phrase("cause", month=month, booked=booked, inputs=names), "dim", indent=2)

    def _adjustment_row(self, each: Adjustment) -> list[str]:
        return [
            f"{each.month:%Y-%m}",
            "" if each.booked_month == self.statement.month else f"{each.booked_month:%Y-%m}",
            each.line_type.text(self.language),
            figure(each.mwh, signed=True),
            figure(each.billed_yuan),
            figure(each.restated_yuan, absent="?"),
            figure(each.amount_yuan, signed=True, absent="?"),
            self._unless_computed(each.status),
        ]

    def _interpretations(self) -> None:
        if self.statement.readings:
            self.page.heading(self.phrase("readings"))
        for interpretation in self.statement.readings:
            self.page.say(f"{self._mark(interpretation)}  {interpretation.text(self.language)}", indent=2)
            self.page.say(interpretation.detail(self.language), "dim", indent=4 + len(self._mark(interpretation)))

    def _sources(self) -> None:
        if not self.statement.sources:
            return
        self.page.heading(self.phrase("sources"))
        self.page.table(
            [*map(self.phrase, ["input", "reference", "figures", "where"])],
            [
                [
                    source.input.text(self.language),
                    source.detail.text(self.language),
                    translate_name(source.figures or "", self.language),
                    self._place(source),
                ]
                for source in self.statement.sources
            ],
            numbers=range(0),
        )

    def _place(self, source: Source) -> str:
        key = "place" if source.first_line == source.last_line else "places"
        return self.phrase(
            key, file=source.source_file, first=source.first_line, last=source.last_line, count=source.row_count
        )
