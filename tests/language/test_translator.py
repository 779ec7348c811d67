import pytest

from dagster_project.core.catalogue import translate
from dagster_project.core.catalogue.reading import as_an_option
from dagster_project.core.catalogue.translator import Translator
from dagster_project.core.findings import Finding, Refusal

TRANSLATOR = Translator(
    {
        "Wrote {0}": "已写入{0}",
        "Wrote {0} marts to {1}": "已将{0}张表写入{1}",
        "Meter {0}: {1}": "计量点{0}：{1:text}",
        "it is stuck": "电量不变",
        "Run again.": "请重新运行。",
        "{0} has no value": "{0:name}没有值",
        "{0} is a {1} ({2}).": "{0}是{1:word}（{2:text}）。",
        "{0} is {1}.": "{0:name}为{1}。",
        'Set ignore = ["{0}"].': '请设置 ignore = ["{0}"]。',
        "a {0} a {1} a {2} a {3} a {4} then {5} z": "{0}{1}{2}{3}{4}{5}",
    },
    {"mwh": "电量", "price": "电价", "retailer": "售电公司", "contracts": "合同"},
    {"JJJ": "规则"},
    {"Deviation": "偏差电费"},
)


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        ("Wrote 3 marts to out", "已将 3 张表写入 out"),
        ("Meter M1: it is stuck. Run again.", "计量点 M1：电量不变。请重新运行。"),
        ("  Run again.\n\nWrote x", "  请重新运行。\n\n已写入 x"),
        ("Meter M1: Deviation", "计量点 M1：偏差电费"),
        ("mwh, price or note has no value.", "电量（mwh）、电价（price）或note 没有值。"),
        (
            "mwh has no value; price has no value (JJJ Art. 3).",
            "电量（mwh）没有值；电价（price）没有值（规则第 3 条）。",
        ),
        ("contracts.price is 3.", "合同的电价（contracts.price）为 3。"),
        ("R1 is a retailer (JJJ Art. 15, 29).", "R1 是售电公司（规则第 15、29 条）。"),
    ],
)
def test_a_message_is_translated_by_its_templates(english, chinese):
    assert TRANSLATOR.message(english) == chinese


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        ("Meter price: it is stuck", "计量点 price：电量不变"),
        ("retailer is a retailer (JJJ Art. 1).", "retailer 是售电公司（规则第 1 条）。"),
        ("'price. Run again. mwh' has no value", "'price. Run again. mwh' 没有值"),
        ("price retailer has no value", "电价（price） retailer 没有值"),
        ('Set ignore = ["备注"].', '请设置 ignore = ["备注"]。'),
        ("Wrote 3 marts to Acme Co. Ltd", "已将 3 张表写入 Acme Co. Ltd"),
        ("Acme Co., Ltd has no value", "Acme Co., Ltd 没有值"),
        ("Wrote 7700001 marts to 007/1,5", "已将 7700001 张表写入 007/1,5"),
        ("Wrote 3 marts to .", "已将 3 张表写入 ."),
        ("Wrote {0} \\1 %s", "已写入 {0} \\1 %s"),
    ],
)
def test_a_users_text_is_not_altered(english, chinese):
    assert TRANSLATOR.message(english) == chinese


def test_what_is_not_known_stays_in_english():
    assert TRANSLATOR.message("The moon is made of cheese.") == "The moon is made of cheese."
    assert TRANSLATOR.message("The moon fell. Run again.") == "The moon fell. 请重新运行。"


def test_a_text_that_nearly_fits_in_countless_ways_comes_to_an_end():
    text = "a then " + "a " * 2000 + "z"
    assert TRANSLATOR.message(text) == text


def test_a_files_name_is_never_taken_for_a_message():
    findings = [
        Finding("error", "bad_value", "mwh has no value.", "Meter list.csv", 7),
        Finding("warning", "unreadable_file", "Export it again.", "Published prices.csv"),
    ]
    refusal = Refusal("2 errors stopped the run. Nothing was published.", findings)
    assert translate(refusal, "zh").splitlines() == [
        "2 个错误使运行中止。未发布任何内容。",
        "  错误：Meter list.csv 第 7 行：电量（mwh）没有值。",
        "  提示：Published prices.csv：请重新导出。",
    ]
    assert translate(refusal, "en") == str(refusal)


def test_advice_on_a_source_is_translated_as_an_option_too():
    assert translate(as_an_option('Set unit = "kW" or "MW" in a [[source]].'), "zh").startswith("请用 --source 设置")
