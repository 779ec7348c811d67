"""Whether this is Windows, and its limit on the length of a path."""

import sys
from contextlib import suppress
from pathlib import Path

from dagster_project.core.findings import Refusal

IS_WINDOWS = sys.platform == "win32"
MAX_PATH_CHARACTERS = 259
# The longest paths below a workspace are those of dbt's compiled tests.
ROOM_CHARACTERS = 170


def require_room_below(folder: Path) -> None:
    """Refuse at the start what would fail in the middle, as a file that is not found."""
    longest = MAX_PATH_CHARACTERS - ROOM_CHARACTERS
    if IS_WINDOWS and len(str(folder)) > longest and not _allows_long_paths():
        raise Refusal(
            f"Windows ends paths at {MAX_PATH_CHARACTERS + 1} characters, which leaves {longest} for the workspace's "
            rf"own, and {folder} has {len(str(folder))}. Move it to a folder such as D:\settle, or turn on the policy "
            '"Enable Win32 long paths" (启用 Win32 长路径).'
        )


def _allows_long_paths() -> bool:
    if sys.platform == "win32":
        import winreg

        name = r"SYSTEM\CurrentControlSet\Control\FileSystem"
        with suppress(OSError), winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, name) as key:
            return winreg.QueryValueEx(key, "LongPathsEnabled")[0] == 1
    return False
