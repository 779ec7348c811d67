"""What a column is declared to hold."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

DECIMAL_PLACES = {"mwh": 3, "price": 3, "hours": 3, "yuan": 2, "kwh": 6, "mw": 6, "rate": 6, "number": 6, "load_mw": 9}
SQL_TYPES = {
    **dict.fromkeys(("id", "text", "choice", "time"), "VARCHAR"),
    **{"month": "DATE", "date": "DATE", "timestamp": "TIMESTAMP", "integer": "INTEGER", "flag": "BOOLEAN"},
    **{name: f"DECIMAL(18,{places})" for name, places in DECIMAL_PLACES.items()},
}


@dataclass(frozen=True)
class InputColumn:
    name: str
    type: str
    description: str = ""
    optional: bool = False
    aliases: tuple[str, ...] = ()
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    references: str | None = None
    min: Decimal | None = None
    max: Decimal | None = None
    article: str | None = None

    @property
    def sql_type(self) -> str:
        return SQL_TYPES[self.type]

    @property
    def is_numeric(self) -> bool:
        return self.type in DECIMAL_PLACES or self.type == "integer"
