"""What is said about a received statement's own rows, in English and Chinese."""

from dagster_project.core.notes import Phrases

note = Phrases(
    {
        "place": ("{file}, line {line}", "{file} 第 {line} 行"),
        "no_amount": ("{place}: {name} has no amount, and is not compared.", "{place}：{name} 没有金额，未核对。"),
        "part": (
            "{place}: {name} is a part of the row above, and is not counted again.",
            "{place}：{name} 是上一行的组成部分，不重复计入。",
        ),
        "sum": (
            "{place}: {name} is the sum of the rows below, and is not counted again.",
            "{place}：{name} 是下级科目之和，不重复计入。",
        ),
        "wrong_sum": (
            "{place}: {name} is {printed:,f} yuan, but the rows below it add up to {added:,f}.",
            "{place}：{name} 为 {printed:,f} 元，但其下级科目之和为 {added:,f} 元。",
        ),
        "wrong_total": (
            "{place}: {name} is {printed:,f} yuan, but the file's lines add up to {added:,f}.",
            "{place}：{name} 为 {printed:,f} 元，但各行之和为 {added:,f} 元。",
        ),
        "restated": (
            "{place}: this table states the same charges as another, and is not counted again.",
            "{place}：此表与另一张表列示的费用相同，不重复计入。",
        ),
        "wrong_details": (
            "{place}: the details of {name} add up to {added:,f} yuan, which is no line of the summary. "
            "The summary is compared.",
            "{place}：{name} 的明细合计 {added:,f} 元，与汇总表各行均不符。以汇总表核对。",
        ),
        "other_table": (
            "{place}: this table has no subjects with amounts, and is not read.",
            "{place}：此表没有结算科目及金额，未读取。",
        ),
        "booked_later": (
            "{file}: the adjustments booked in {month:%Y-%m} are not compared here.",
            "{file}：{month:%Y-%m} 入账的追退补不在此核对。",
        ),
    }
)
