"""A workspace folder: where everything in it is, and its format stamp."""

import glob
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from dagster_project.core import windows
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.settings import Settings, load_settings

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Workspace:
    """The truth is `settle.toml`, `inputs/`, `closed/`, `models/` and `expectations/`; the rest is derived."""

    root: Path

    def __post_init__(self) -> None:
        object.__setattr__(self, "root", Path(self.root).expanduser().resolve())

    @property
    def settings_file(self) -> Path:
        return self.root / "settle.toml"

    @property
    def inputs_dir(self) -> Path:
        return self.root / "inputs"

    @property
    def closed_dir(self) -> Path:
        return self.root / "closed"

    @property
    def models_dir(self) -> Path:
        return self.root / "models"

    @property
    def expectations_dir(self) -> Path:
        return self.root / "expectations"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def served_dir(self) -> Path:
        """The Parquet files that the warehouse's views read."""
        return self.root / "warehouse-data"

    @property
    def reports_dir(self) -> Path:
        return self.root / "reports"

    @property
    def state_dir(self) -> Path:
        """Caches and the private build; safe to delete between runs."""
        return self.root / ".settle"

    @property
    def staged_dir(self) -> Path:
        """A folder of Parquet files for each dbt source."""
        return self.state_dir / "staged"

    @property
    def build_dir(self) -> Path:
        return self.state_dir / "build"

    @property
    def build_database(self) -> Path:
        return self.build_dir / "build.duckdb"

    @property
    def format_file(self) -> Path:
        return self.root / "workspace-format"

    @cached_property
    def settings(self) -> Settings:
        return load_settings(self.settings_file)

    def check_format(self) -> None:
        """Refuse a workspace that a later release wrote. One without a stamp is new."""
        if not self.format_file.exists():
            return
        stamp = self.format_file.read_text(encoding="utf-8", errors="replace").strip()
        if not stamp.isdecimal():
            raise Refusal(f"{self.format_file} should hold a format number, such as {FORMAT_VERSION}.")
        if int(stamp) > FORMAT_VERSION:
            raise Refusal(
                f"This workspace has format {stamp}, and this release reads up to {FORMAT_VERSION}. "
                "Upgrade jjj-settlement."
            )

    def stamp(self) -> None:
        self.check_format()
        if not self.format_file.exists():
            with replacing(self.format_file) as scratch:
                scratch.write_text(f"{FORMAT_VERSION}\n", encoding="utf-8")

    def require_inputs(self) -> None:
        if not self.inputs_dir.is_dir():
            raise Refusal(f"{self.root} has no inputs folder. Start with `settle init` or `settle demo`, or pass -w.")
        windows.require_room_below(self.root)
        self._require_plain_path()

    def _require_plain_path(self) -> None:
        """DuckDB cannot write below a ?, and takes any path for a pattern that may match another workspace."""
        if "?" in str(self.root):
            raise Refusal(f"DuckDB cannot work in {self.root}. Take the ? out of the folder's name.")
        if others := set(glob.glob(str(self.root))) - {str(self.root)}:  # noqa: PTH207
            raise Refusal(f"DuckDB would take {self.root} for {min(others)}. Take the * or [ ] out of its name.")
