"""The names of inputs, columns and choices in a message, for a reader who knows only their Chinese ones."""

import re
from collections.abc import Mapping

from dagster_project.core.catalogue.template import masked

_LIST_JOINT = re.compile(r"(,? and |,? or |, )")
_CHINESE_JOINTS = {"": "、", "and": "和", "or": "或"}
# A name starts its item. What follows it may be a user's value: participant_id wind.
# Some English messages give the Chinese name themselves: month (抄表月份).
_NAME = re.compile(r"(?:(?P<table>[a-z]\w*)\.)?(?P<name>[a-z]\w*)(?![\w./-])(?: \((?P<chinese>[一-鿿/]+)\))?")


class Names:
    def __init__(self, chinese: Mapping[str, str], phrases: Mapping[str, str]) -> None:
        self._chinese, self._phrases = chinese, phrases

    def shown(self, text: str, keeps_english: bool = True) -> str:
        """A name, or a list of them. Without a name or a quotation it is no list: `Acme Co., Ltd`."""
        pieces, at, is_list = [], 0, "'" in text
        for index, piece in enumerate(_LIST_JOINT.split(masked(text))):
            item, at = text[at : at + len(piece)], at + len(piece)
            pieces.append(_CHINESE_JOINTS[piece.strip(", ")] if index % 2 else self._name(item, keeps_english))
            is_list |= not index % 2 and pieces[-1] != item
        return "".join(pieces) if is_list else text

    def _name(self, item: str, keeps_english: bool) -> str:
        found = _NAME.match(item)
        if not found or found["name"] not in self._chinese:
            return item if " " not in item else self._phrases.get(item, item)
        table = f"{self._chinese[found['table']]}的" if found["table"] in self._chinese else ""
        english = f"（{item[: found.end('name')]}）" if keeps_english else ""
        return table + (found["chinese"] or self._chinese[found["name"]]) + english + item[found.end() :]
