"""Where the files that ship with the product are: inside the wheel, or beside the package in a clone."""

from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent.parent
_ROOT = PACKAGE_DIR / "bundled" if (PACKAGE_DIR / "bundled").is_dir() else PACKAGE_DIR.parent

DBT_DIR = _ROOT / "dbt"
EXPECTATIONS_DIR = _ROOT / "expectations"
DATA_DIR = _ROOT / "data"
