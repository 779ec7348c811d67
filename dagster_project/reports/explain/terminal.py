"""Figures and tables for a terminal, or for a file that it is piped to."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import click
from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from dagster_project.core.catalogue import translate
from dagster_project.core.display import printable

_UNWRAPPED = 10_000


def figure(value: Decimal | None, *, signed: bool = False, absent: str = "") -> str:
    if value is None:
        return absent
    return f"{value:+,f}" if signed and value else f"{value or abs(value):,f}"


def plain(text: str, style: str = "") -> Text:
    """Users' text as text: neither markup nor a control character in it reaches the terminal."""
    return Text(printable(text), style)


class Page:
    """Piped output is not wrapped, so that a formula or a row stays on one line."""

    def __init__(self) -> None:
        self._console = Console(highlight=False)
        if not self._console.is_terminal:
            self._console.width = _UNWRAPPED

    @property
    def width(self) -> int:
        return self._console.width

    def say(self, text: str = "", style: str = "", indent: int = 0) -> None:
        self._print(Padding(plain(text, style), (0, 0, 0, indent), expand=False) if text else "")

    def heading(self, text: str) -> None:
        self.say()
        self.say(text, "bold")

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[str]],
        *,
        numbers: range,
        totals: Iterable[Sequence[str]] = (),
    ) -> None:
        """`numbers` are the columns of figures, which are never cut short. Columns that stay empty are left out."""
        body, footer = list(rows), list(totals)
        shown = [index for index in range(len(headers)) if any(row[index] for row in [*body, *footer])]
        table = Table(box=box.SIMPLE_HEAD if not footer else box.HORIZONTALS, show_edge=False, pad_edge=False)
        for index in shown:
            if index in numbers:
                width = max(plain(row[index]).cell_len for row in [*body, *footer])
                table.add_column(plain(headers[index]), justify="right", min_width=width, overflow="fold")
            else:
                table.add_column(plain(headers[index]), overflow="fold")
        for section, style in ((body, ""), (footer, "bold")):
            for row in section:
                table.add_row(*(plain(row[index], style) for index in shown))
            table.add_section()
        self._print(table)

    def _print(self, content: RenderableType) -> None:
        with self._console.capture() as captured:
            self._console.print(content, crop=False)
        click.echo(re.sub(r" +\n", "\n", captured.get()), nl=False, color=self._console.is_terminal)


class TranslatedPage(Page):
    """Takes English messages and headers, and prints them in the reader's language. Rows are printed as they are."""

    def say(self, text: object = "", style: str = "", indent: int = 0) -> None:
        super().say(translate(text), style, indent)

    def table(self, headers: Sequence[str], rows: Iterable[Sequence[str]], **layout: Any) -> None:
        super().table([*map(translate, headers)], rows, **layout)
