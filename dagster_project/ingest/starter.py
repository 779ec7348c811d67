"""The files of a new workspace: commented settings, and a template for each input that its kind of user needs."""

import re
from contextlib import suppress
from pathlib import Path

from dagster_project.core.catalogue import translate_phrase
from dagster_project.core.language import LANGUAGES, current_language
from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import PROFILES, input_tables
from dagster_project.ingest.templates import template_bytes, workbook_bytes, write_templates

SETTINGS_CONTEXT = "settle.toml"
_SETTINGS_TEMPLATE = DATA_DIR / "templates" / "settle.toml"
# Lines of prose, or a remark after an example.
_COMMENT = re.compile(r"(?m)(?:^# \S.*\n)+|(?<=  )# .*\n")


def write_starter(workspace: Workspace, kind: str) -> list[Path]:
    """Returns the files written. None that exists is replaced."""
    workspace.stamp()
    written = write_templates(workspace.inputs_dir, kind)
    with suppress(FileExistsError), workspace.settings_file.open("xb") as file:
        file.write(_settings(kind, current_language()))
        written.append(workspace.settings_file)
    return written


def untouched_contents() -> set[bytes]:
    """What a file of any new workspace holds until someone edits it."""
    templates = (write(table) for table in input_tables().values() for write in (workbook_bytes, template_bytes))
    return {*(_settings(kind, language) for kind in PROFILES for language in LANGUAGES), *templates}


def settings_comments() -> list[str]:
    return list(map(_prose, _COMMENT.findall(_SETTINGS_TEMPLATE.read_text(encoding="utf-8"))))


def _prose(comment: str) -> str:
    return " ".join(line.removeprefix("# ") for line in comment.splitlines())


def _in_chinese(comment: re.Match[str]) -> str:
    """A sentence on each line."""
    chinese = translate_phrase(SETTINGS_CONTEXT, _prose(comment[0]), "zh")
    return "".join(f"# {sentence}\n" for sentence in re.findall("[^。]+。?", chinese))


def _settings(kind: str, language: str) -> bytes:
    text = _SETTINGS_TEMPLATE.read_text(encoding="utf-8")
    if language == "zh":
        text = _COMMENT.sub(_in_chinese, text)
    # The 2026 text prints the fund this way round, so a workspace with no figures yet to keep starts from it.
    text = re.sub(r'(?m)^#fund_sign = "formula"$', 'fund_sign = "prose"', text)
    if kind != "exchange":
        text = re.sub(r"(?m)^#whole_market = true$", "whole_market = false", text)
    return text.encode()
