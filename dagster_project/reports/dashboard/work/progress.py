"""How far a task has come, from the lines that it reports."""

import re
from dataclasses import dataclass

# How a stage's line starts, its wording, and the part of the bar that it fills.
_STAGES = (
    ("Starting", "starting", 0.02, 0.05),
    ("Reading the input", "reading", 0.1, 0.2),
    ("Reading the meter", "reading", 0.1, 0.2),
    ("Validating", "validating", 0.2, 0.3),
    ("Compiling", "compiling", 0.3, 0.35),
    ("Building", "building", 0.35, 0.85),
    ("Replaying", "building", 0.6, 0.85),
    ("Checking", "checking", 0.85, 0.95),
    ("Publishing", "publishing", 0.95, 1.0),
)


@dataclass(frozen=True)
class Position:
    stage: str = "starting"
    share: float = 0.0

    def after(self, doing: str) -> "Position":
        """A line of no known stage leaves the bar where it is."""
        for opening, stage, start, end in _STAGES:
            if doing.startswith(opening):
                counted = re.search(r": (\d+) of (\d+)", doing.replace(",", ""))
                done = min(1, int(counted[1]) / max(1, int(counted[2]))) if counted else 0
                return Position(stage, start + (end - start) * done)
        return self
