"""Chinese wordings that mean the same, so that the declarations need not list every combination."""

import re

_SAME_IN_HEADERS = [
    (re.compile(pattern), word)
    for pattern, word in {
        "^(所属|所在|参与|本月|当月|本期)": "",
        "市场成员|市场主体|经营主体|交易主体": "主体",
        "(编号|编码|代码|标识|id|号)$": "编号",
        "类别|分类|种类": "类型",
        "合约": "合同",
        "签约|签署": "签订",
        "电价|单价": "价格",
        "分担": "分摊",
        "电能表|表计": "电表",
        "电能量?$": "电量",
        "(示值|读数|表码|表底)$": "示数",
    }.items()
]
# 用户 is not among these: a 代理购电用户 is a customer of the grid's agent, not the agent.
_AFTER_A_CHOICE = re.compile("(交易|套餐|模式|方式|电网|市场|合同|类)$")


def header_gist(stem: str) -> str:
    for pattern, word in _SAME_IN_HEADERS:
        stem = pattern.sub(word, stem)
    return stem


def choice_gist(word: str) -> str:
    return _AFTER_A_CHOICE.sub("", word).replace("+", "加").replace("电力用户", "用户")
