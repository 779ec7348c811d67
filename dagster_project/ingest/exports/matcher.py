"""Finding the header of a file of readings, whose headings are too many to declare."""

from dagster_project.core.units import fold
from dagster_project.ingest.exports.channels import DECLARED
from dagster_project.ingest.exports.keys import is_meter_heading, is_time_heading
from dagster_project.ingest.exports.measurands import TOTAL, of_heading
from dagster_project.tabular.headers import HeaderMatcher


class ReadingMatcher(HeaderMatcher):
    """Leaves to `channels` a heading that only looks like the quantity's, such as 电量(峰) or 示数(反向)."""

    def match(self, cell: str) -> tuple[str, int] | None:
        match = super().match(cell)
        if match and match[0] in DECLARED and fold(cell) not in self.mapped and (said := of_heading(cell)):
            is_part = said.period not in (TOTAL, None, DECLARED[match[0]].period)
            if is_part or said.direction in ("reverse", "import") or said.role == "opening":
                return None
        return match

    def score(self, cells: list[str]) -> int:
        """Headings that only look right make a header too, if they are of a meter, a time and a value."""
        score = super().score(cells)
        if score > 1 or sum(bool(cell.strip()) for cell in cells) < 3:
            return score
        names = [cell for cell in cells[:200] if len(cell) < 40 and not any(map(str.isdigit, cell))]
        has_values = any(map(of_heading, names)) or sum(map(self.is_label, cells[:200])) >= 20
        return (
            2
            if has_values and any(map(is_time_heading, names)) and any(self._is_meter(name) for name in names)
            else score
        )

    def are_names(self, cells: list[str]) -> bool:
        is_text = not any(map(str.isdigit, "".join(cells)))
        return super().are_names(cells) or (
            is_text and len({cell for cell in cells[:200] if of_heading(cell[:200])}) > 1
        )

    def _is_meter(self, cell: str) -> bool:
        return is_meter_heading(cell) or (self.match(cell) or [None])[0] == "meter_id"
