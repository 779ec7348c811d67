"""The reader's language: the one asked for, else the workspace's setting, else the locale's."""

import locale
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

LANGUAGES = ("en", "zh")
# In the order of gettext.
_LOCALE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")

# Not a context variable: a run reports its progress from several threads.
_spoken = ["en"]


def current_language() -> str:
    """That of the command that is running; English outside one."""
    return _spoken[-1]


@contextmanager
def speaking(language: str) -> Iterator[None]:
    _spoken.append(language)
    try:
        yield
    finally:
        _spoken.pop()


def locale_language() -> str:
    name = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), None) or _windows_display_language()
    return "zh" if name.lower().startswith(("zh", "chinese")) else "en"


def _windows_display_language() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
