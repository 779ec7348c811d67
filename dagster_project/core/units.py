"""Units, as headers and titles write them. Within a dimension they differ by powers of ten, so converting is exact."""

import re
import unicodedata
from typing import NamedTuple

REGISTER = "register"


class Unit(NamedTuple):
    dimension: str
    exponent: int
    name: str


def fold(text: str) -> str:
    """Text without differences of case, width or spacing."""
    return re.sub(r"[\s\x00\u200b-\u200f\ufeff]+", "", unicodedata.normalize("NFKC", text)).casefold()


def _all_units() -> dict[str, Unit]:
    bases = [
        ("energy", 0, "kWh 千瓦时 千瓦小时 度"),
        ("energy", 3, "MWh 兆瓦时 千千瓦时"),
        ("energy", 6, "GWh 吉瓦时"),
        ("energy", -3, "Wh 瓦时"),
        ("power", 0, "kW 千瓦"),
        ("power", 3, "MW 兆瓦"),
        ("power", 6, "GW 吉瓦"),
        ("money", 0, "yuan 元 CNY RMB"),
    ]
    units = [
        Unit(dimension, exponent + shift, prefix + name)
        for dimension, exponent, names in bases
        for name in names.split()
        for prefix, shift in {"": 0, "万": 4, "亿": 8}.items()
    ]
    money = [unit for unit in units if unit.dimension == "money"] + [Unit("money", -2, "分"), Unit("money", -3, "厘")]
    prices = [
        Unit("price", paid.exponent - energy.exponent + 3, f"{paid.name}/{energy.name}")
        for paid in money
        for energy in units
        if energy.dimension == "energy"
    ]
    others = [Unit("share", -2, "%"), Unit("share", 0, "fraction"), Unit("money", 3, "千元")]
    others += [Unit("hours", 0, name) for name in ("h", "hours", "小时")]
    return {fold(unit.name): unit for unit in units + prices + others}


_UNITS = _all_units()
_LAST_CHARACTERS = {name[-1] for name in _UNITS}
UNIT_OF_TYPE = {
    column_type: _UNITS[name]
    for column_type, name in {
        "kwh": "kwh",
        "mwh": "mwh",
        "mw": "mw",
        "load_mw": "mw",
        "price": "yuan/mwh",
        "yuan": "yuan",
        "hours": "h",
        "rate": "fraction",
    }.items()
}


def find_unit(text: str) -> Unit | None:
    # Folding turns 10⁴ into 104.
    text = re.sub(r"^[×x]?10\^?4(?=kw|千瓦)", "万", re.sub(r"^含税[,、]|[,、]含税$", "", fold(text)))
    return _UNITS.get(re.sub(r"[·•⋅∙・*._-]", "", re.sub(r"_?per_?|每", "/", text)))


def split_unit(header: str) -> tuple[str, str]:
    """A header's name, folded and without separators, and what may be its unit: in brackets, or at its end."""
    text = fold(header).strip("*:?").replace("(含税)(", "(").replace(")(含税)", ")")
    if bracketed := re.fullmatch(r"(.*?)[(\[【](?:单位:?|unit:)?(.*)[)\]】]", text):
        stem, note = bracketed.groups()
    else:
        tail = range(max(0, len(text) - 20), len(text)) if text[-1:] in _LAST_CHARACTERS else ()
        starts = [start for start in tail if _ends_in_unit(text, start)]
        stem, note = (text[: starts[0]], text[starts[0] :]) if starts else (text, "")
    return re.sub(r"[_\-./,:]", "", stem), note


def _ends_in_unit(text: str, start: int) -> bool:
    # 度, h and 元 also end ordinary words, such as 年度 and month.
    ending = text[start:]
    is_distinct = start == 0 or ending not in ("度", "h", "元", "wh", "小时") or text[start - 1] in "_/"
    return is_distinct and find_unit(ending) is not None


def units_in_title(text: str) -> list[Unit]:
    """The units that a row above the header states, as in `单位：万千瓦时、元/千瓦时` or `电量表（MWh）`."""
    text = unicodedata.normalize("NFKC", text)
    stated = (
        re.findall(r"(?:单位|units?)\s*[:为]?(.*)", text, re.IGNORECASE)
        + re.findall(r"\(([^()]*)\)\s*$", text)
        + [text]
    )
    words = [word for part in stated for word in re.split(r"[\s,、;():。]+", re.sub(r"\s*/\s*", "/", part))]
    return list(dict.fromkeys(unit for word in words if (unit := find_unit(re.sub("/[年月日天]$", "", word)))))
