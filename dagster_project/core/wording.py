"""The explanation's own phrases, in English and Chinese. Line types and interpretations are in `marts.labels`."""

_PHRASES = {
    "title": ("Statement for {month:%Y-%m}: {status}", "{month.year}年{month.month}月结算单：{status}"),
    "closed": (
        "Closed on {at:%F %R}. These are the lines as they were frozen.",
        "于 {at:%F %R} 关账，以下为关账时的明细。",
    ),
    "override": ("Closed over blockers: {reason}", "带阻断事项关账，原因：{reason}"),
    "energy": ("Metered energy: {mwh} MWh, none of it estimated.", "计量电量 {mwh} 兆瓦时，无估算电量。"),
    "estimated_energy": (
        "Metered energy: {mwh} MWh, of which {estimated} MWh ({share}) is estimated.",
        "计量电量 {mwh} 兆瓦时，其中估算 {estimated} 兆瓦时（{share}）。",
    ),
    "line": ("Line", "结算科目"),
    "reference": ("Reference", "合同或明细"),
    "mwh": ("MWh", "电量(兆瓦时)"),
    "price": ("yuan/MWh", "电价(元/兆瓦时)"),
    "yuan": ("yuan", "金额(元)"),
    "status": ("Status", "状态"),
    "month": ("Month", "所属月份"),
    "booked": ("Booked in", "入账月份"),
    "billed": ("Billed", "已结算(元)"),
    "restated": ("Restated", "重算(元)"),
    "difference": ("Adjustment", "追退补(元)"),
    "lines_total": ("This month's lines", "本月小计"),
    "adjustments_total": ("Adjustments", "追退补"),
    "total": ("Total", "合计"),
    "pays": ("{id} pays {yuan} yuan.", "{id} 应付 {yuan} 元。"),
    "receives": ("{id} receives {yuan} yuan.", "{id} 应收 {yuan} 元。"),
    "reward": (
        "Its green certificates earn a reward of {yuan} yuan, which is not in the total.",
        "另有绿电奖励 {yuan} 元，不计入合计。",
    ),
    "incomplete": (
        "The total is incomplete. Lines withheld, and so left out of it: {count}.",
        "合计不完整：{count} 项暂缓结算，未计入。",
    ),
    "working": ("How each line is worked out", "计算过程"),
    "place": ("{file}, line {first}", "{file} 第 {first} 行"),
    "places": ("{file}, lines {first}–{last} ({count:,} rows)", "{file} 第 {first}–{last} 行（{count:,} 条）"),
    "terms": ("terms: {place}", "来源：{place}"),
    "rests_on": ("interpretations: {names}", "规则解读：{names}"),
    "adjustments": (
        "Adjustments for earlier months, booked in this one (JJJ Art. 57)",
        "本月入账的追退补（JJJ Art. 57）",
    ),
    "later": ("Changed since the close, and booked in later months", "关账后的变动（计入以后月份）"),
    "cause": (
        "{month:%Y-%m}, booked in {booked:%Y-%m}, changed with: {inputs}",
        "{month:%Y-%m}（{booked:%Y-%m} 入账）变动来源：{inputs}",
    ),
    "readings": (
        "Interpretations: where the text is silent or ambiguous, how it was taken",
        "规则解读：原文未明确之处的处理方式",
    ),
    "sources": ("Inputs behind these figures, below inputs/", "数据来源（inputs/ 目录下）"),
    "input": ("Input", "数据"),
    "figures": ("Figures", "数值"),
    "where": ("Where", "位置"),
    "findings": ("Blockers and warnings", "阻断与提示"),
    "blocker": ("Blocker", "阻断"),
    "warning": ("Warning", "提示"),
    "indirect": (
        "A blocker of the market, a counterparty or an earlier month touches this statement; marts.findings lists it.",
        "本结算单受市场、交易对手或以前月份的阻断事项影响，详见 marts.findings。",
    ),
}


def phrase(language: str, key: str, **values: object) -> str:
    return _PHRASES[key][language == "zh"].format(**values)
