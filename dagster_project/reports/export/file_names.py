"""File names made from participants' ids, which may hold anything."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from datetime import date

MAX_ID_CHARACTERS = 48


def statement_file_names(participant_ids: Iterable[str], month: date) -> dict[str, str]:
    """A different plain name for each id, even on a disk that ignores case. The prefix defuses names such as CON."""
    stems = {name: re.sub(r"[^\w.-]|\.{2,}", "_", name)[:MAX_ID_CHARACTERS] for name in participant_ids}
    uses = Counter(_folded(stem) for stem in stems.values())
    return {
        name: f"statement-{month:%Y-%m}-{stem}{'' if stem == name and uses[_folded(stem)] == 1 else _mark(name)}.xlsx"
        for name, stem in stems.items()
    }


def _folded(stem: str) -> str:
    return unicodedata.normalize("NFKC", stem).upper().casefold()


def _mark(participant_id: str) -> str:
    return "~" + hashlib.sha256(participant_id.encode()).hexdigest()[:12]
