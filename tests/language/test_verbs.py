"""The verbs in Chinese, and what stays the same in either language."""

import re
import subprocess
import sys
import tomllib

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.core import language
from dagster_project.core.database import open_warehouse

VERBS = main.list_commands(None)
ENGLISH_PROSE = re.compile(r"\b(the|is|are|of|to|and|not|for|with|an?) [a-z]")


def settle(*arguments, status=0, **environment):
    result = CliRunner().invoke(main, list(map(str, arguments)), prog_name="settle", env=environment)
    assert result.exit_code == status, result.output
    return result.output


def assert_chinese(text):
    assert re.search("[一-鿿]", text)
    assert [line for line in text.splitlines() if ENGLISH_PROSE.search(line)] == []


@pytest.mark.parametrize("verb", [[], *([verb] for verb in VERBS if verb != "dbt")], ids=" ".join)
def test_help(verb):
    text = settle(*verb, "--help", "--lang", "zh")
    assert text.startswith("用法：settle")
    assert_chinese(text)


def test_dbt_takes_the_option_too():
    assert any("--lang" in option.opts for option in main.get_command(None, "dbt").params)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("rum", "没有命令 'rum'"),
        ("run --moth 2024-01", "没有选项 '--moth'"),
        ("run --month May", "'May' 不符合 YYYY-MM 的格式"),
        ("run --month 2024-01 --day 2024-01-01", "只能选一个"),
        ("run --engine steam", "不在可选值之内"),
        ("run now", "多了一个参数（now）"),
        ("close", "缺少参数 'YYYY-MM'"),
        ("export", "缺少选项 '--out'"),
        ("dashboard --port 0", "的范围内"),
        ("dashboard --port x", "不是整数"),
    ],
)
def test_wrong_usage(arguments, expected):
    text = settle(*arguments.split(), "--lang=zh", status=2)
    assert expected in text
    assert_chinese(text)


@pytest.mark.parametrize(
    ("option", "setting", "locale", "heading"),
    [
        (None, None, "en_GB.UTF-8", "Usage"),
        (None, None, "zh_CN.UTF-8", "用法"),
        (None, "zh", "C", "用法"),
        (None, "en", "zh_CN.UTF-8", "Usage"),
        ("en", "zh", "zh_CN.UTF-8", "Usage"),
        ("zh", "en", "C", "用法"),
    ],
)
def test_the_option_comes_before_the_setting_and_that_before_the_locale(tmp_path, option, setting, locale, heading):
    (tmp_path / "settle.toml").write_text(f'language = "{setting}"' if setting else "")
    given = ["--lang", option] if option else []
    assert settle("run", "-h", "-w", tmp_path, *given, LANGUAGE="", LC_ALL=locale).startswith(heading)
    assert language.current_language() == "en"


def test_without_a_locale_the_language_is_that_of_windows(monkeypatch):
    monkeypatch.setattr(language, "_windows_display_language", lambda: "zh_CN")
    assert settle("-h", LANGUAGE="", LC_ALL="", LC_MESSAGES="", LANG="").startswith("用法")


@pytest.mark.parametrize(
    ("wrong", "expected"),
    [
        ("engine = duckdb", "值无效"),
        ('engine = "steam"', "应为 'duckdb'或'spark'"),
        ("colour = 1", "colour：没有此项设置"),
        ("[resources]\nmemory_mb = 1", "应不小于 256"),
        ('[company]\nname = "甲"\nmarket = "beijing"', "此项必填"),
    ],
)
def test_wrong_settings_are_told_in_the_language_that_they_set(tmp_path, wrong, expected):
    (tmp_path / "inputs").mkdir()
    (tmp_path / "settle.toml").write_text(f'language = "zh"\n{wrong}\n', encoding="utf-8")
    text = settle("check", "-w", tmp_path, status=1)
    assert expected.replace(" ", "") in text.replace(" ", "")
    assert_chinese(text)


def test_a_new_workspace_has_the_same_settings_with_chinese_comments(tmp_path):
    assert_chinese(settle("init", "-w", tmp_path / "zh", "--for", "retailer", "--lang", "zh"))
    settle("init", "-w", tmp_path / "en", "--for", "retailer")
    chinese, english = ((tmp_path / name / "settle.toml").read_text(encoding="utf-8") for name in ("zh", "en"))
    assert_chinese(re.sub(r'= ".*"', "", chinese))
    assert tomllib.loads(chinese) == tomllib.loads(english)


def test_bad_inputs_are_told_in_chinese_and_listed_for_programs_in_english(tmp_path):
    (tmp_path / "inputs").mkdir()
    (tmp_path / "inputs" / "contracts.csv").write_text(
        "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at\n"
        "C1,2024-13,swap,G1,U1,lots,400,2023-12-01\n"
        "C2,2024-01,bilateral,G1,U1,-5,,2023-12-01\n"
    )
    text = settle("check", "-w", tmp_path, "--lang", "zh", status=1)
    assert_chinese(text)
    assert "contracts.csv 第 2 行" in text
    assert "电量（mwh）为 -5" in text

    for locale in ("zh_CN", "en"):
        settle("check", "-w", tmp_path, "--out", tmp_path / f"{locale}.csv", status=1, LANGUAGE=locale)
    assert (tmp_path / "zh_CN.csv").read_bytes() == (tmp_path / "en.csv").read_bytes()


def test_findings_are_published_in_both_languages(three_markets):
    with open_warehouse(three_markets.workspace) as db:
        messages = db.sql("select message, message_zh from findings").fetchall()
    assert any(ENGLISH_PROSE.search(english) for english, _ in messages)
    for _, chinese in messages:
        assert_chinese(chinese)


def test_english_does_not_load_the_catalogue():
    code = "import sys, dagster_project.cli.main as m; m.main(['-h'], standalone_mode=False); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "dagster_project.cli.commands.query" in loaded
    assert "babel" not in loaded
