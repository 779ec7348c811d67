"""A workbook's words. Each is printed in Chinese and in English."""

from dagster_project.core.notes import Phrases
from dagster_project.core.wording import phrase
from dagster_project.reports.explain import Label

WITHHELD = "暂缓 Withheld"

_note = Phrases(
    {
        "as_billed": (
            "Lines taken as billed from the exchange's statement, and not checked: {count}.",
            "{count} 项按交易中心结算单列示金额计入，未经核对。",
        ),
        "internal": (
            "The retailer's own copy. It shows the retailer's costs: do not send it to the customer.",
            "售电公司内部留存，含购电成本，请勿发送给客户。",
        ),
        "provisional": (
            "Some figures are provisional, and may still be corrected.",
            "部分数据为暂定，之后可能更正。",
        ),
        "not_closed": ("Not closed: it may still change", "未关账，仍可能变动"),
        "customer_title": ("Electricity Statement", "电费结算单"),
        "issuer": ("Issued by", "售电公司"),
        "customer": ("Name", "客户名称"),
        "account": ("Account number", "户号"),
        "customer_id": ("Participant id", "客户编号"),
        "statement_month": ("Month", "结算月份"),
        "metered_kwh": ("Metered (kWh)", "计量电量"),
        "estimated_kwh": ("Estimated (kWh)", "其中估算"),
        "kwh": ("kWh", "电量(千瓦时)"),
        "price_per_kwh": ("yuan/kWh", "电价(元/千瓦时)"),
        "period": ("Period", "时段"),
        "article": ("Article", "依据"),
        "of_which": ("of which {month:%Y-%m} {name}", "其中：{month:%Y-%m} {name}"),
        "received_sign": ("Positive amounts are received; negative ones are paid.", "正数为应收，负数为应付。"),
        "paid_sign": ("Positive amounts are paid; negative ones are received.", "正数为应付，负数为应收。"),
    }
)


def both(key: str, separator: str = "\n", **values: object) -> str:
    """A phrase of this table, or else one that the explanation shares."""
    if key in _note.templates:
        return separator.join(reversed(_note(key, **values)))
    return separator.join(phrase(language, key, **values) for language in ("zh", "en"))


def named(label: Label, separator: str = "\n") -> str:
    return separator.join(dict.fromkeys([label.text("zh"), label.text("en")]))
