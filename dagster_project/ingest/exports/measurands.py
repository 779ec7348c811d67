"""What a heading, a row's label or a title says is measured."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from dagster_project.core.units import find_unit, fold, split_unit
from dagster_project.ingest.schema import input_tables

WORDS = {
    "forward": "正向 正 forward fwd positive",
    "reverse": "反向 反 倒送 返送 反送 reverse rev negative",
    "import": "下网 购网 受电 import imported",
    "export": "上网 export exported",
    "energy": "电量 电能量 用电量 发电量 用量 用电 kwh energy consumption usage",
    "power": "功率 负荷 出力 power load",
    "register": "示数 示值 表码 表底 底码 底数 指数 示度 行度 行码 行至 表数 码 底 累计 累积 register cumulative index",
    "reading": "读数 度数 抄见数 度 数 reading read",
    "active": "有功 电能 电度 active",
    "value": "数值 数据值 数据 值 value",
    "previous": "上次 上一次 上回 上期 上一期 上月 上日 昨日 前次 前期 前月 前回 原 上 previous prev prior last",
    "current": "本次 本回 这次 此次 今次 本期 本月 当前 今日 现 下 current curr present this",
    "opening": "首次 期初 月初 起始 开始 初始 起 始 初 opening open start begin beginning initial",
    "closing": "末次 期末 月末 月底 截止 结束 终止 止 终 closing close end ending final",
    "": "日 月 当日 每日 当月 实际 抄见 抄表 结算 计费 组合 电表 表 时段 冻结 一次 二次 侧 "
    "primary secondary meter daily day monthly month",
}
DIRECTIONS = ("forward", "reverse", "import", "export")
TOTAL = "total"
_DIRECTION_IN_A_LABEL = {
    "forward": r"正向|^正(?![常式])|forward|positive|^[ap]\+|^\+[ap]|^(输入|流入|in|input|fwd|delivered|pap|1\.8\.0)$",
    "reverse": r"反向|^反|[倒返]送|reverse|negative|^[ap]-|^-[ap]|^(输出|流出|out|output|rev|received|rap|2\.8\.0)$",
    "import": "下网|购网|受[电入]|^(用电量?|受|consumption)$|import",
    "export": "上网|送出|^(送电?|发电|generation)$|export",
}
_REGISTER, _POWER = "示数|示值|表码|表底|底码|register|cumulative", "功率|负荷|出力|power"
_ONLY_OF_REGISTERS = "([上本]次|期[初末]|^(opening|closing)|[上本][次期月]抄[见表])$"
# 旧读数 opens a meter book, but 旧表示数 and old_register are of a meter that was replaced.
_A_READING = "(?=读数|示[数值度]|表[码底数]|底[码数]|指数|度数|行度|抄见数|read|index)"
_OLD, _NEW = f"(?:[旧老]|^前|old|^from){_A_READING}", f"(?:最?新|^后|new|^to){_A_READING}"
_ROLE_IN_A_LABEL = {"register": f"{_REGISTER}|累计", "power": _POWER, "energy": "电量|energy"}
_NOT_ACTIVE_ENERGY = (
    "无功|视在|功率因数|需量|电压|电流|频率|[abc]相|预测|计划|申报|厂用|[线变]损"
    "|reactive|apparent|kvar|voltage|^current|frequency|factor|forecast"
    r"|^([qr][-+1-4]|[-+][qr]|[pr]rp|[3-8]\.8\.0|varh?|k?va|kv|v|hz)$"
)
_UNMEASURED = "(预测|申报|计划)(用|发|上网)?(电量|负荷|功率|曲线)|(电量|负荷|功率)预测(?!系统)|forecast"


class Measurand(NamedTuple):
    """`role` is energy, power, register, opening or closing (a meter book's two registers), or one of two that leave
    it open: `bare`, such as 正向有功, which exports use for both energy and registers, and `value`, which says nothing.
    """

    role: str | None = None
    direction: str | None = None
    period: str | None = None
    is_foreign: bool = False


@cache
def _tags() -> tuple[dict[str, str], re.Pattern[str]]:
    periods = input_tables()["monthly_readings"].column("period").choices
    tags = {word: period for period, words in periods.items() for word in (period.replace("_", ""), *words)}
    del tags["有功总"]
    tags |= {word: tag for tag, words in WORDS.items() for word in words.split()}
    return tags, re.compile("|".join(sorted(tags, key=len, reverse=True)))


def unit_note(heading: str) -> str:
    """The unit among a heading's brackets, or at its end."""
    notes = [*re.findall(r"[(\[【](.*?)[)\]】]", fold(heading)), split_unit(heading)[1]]
    return next((note for note in notes if find_unit(note)), "")


@lru_cache(maxsize=4096)
def of_heading(heading: str) -> Measurand | None:
    """Only for a heading made wholly of known words: 峰电价 and 线损电量 are something else."""
    tags, pattern = _tags()
    text = "".join(fold(heading).rsplit(note, 1)) if (note := unit_note(heading)) else fold(heading)
    text = re.sub(r"^(?:[ap]\+|\+[ap])", "正向有功", re.sub("^(?:[ap]-|-[ap])$", "反向有功", text.replace("()", "")))
    text = re.sub(_ONLY_OF_REGISTERS, r"\g<0>示数", re.sub(r"[\W_]", "", text))
    text = re.sub("^(.+)([旧新])$", r"\2\1", text)
    text = re.sub(_NEW, "本次", re.sub(_OLD, "上次", text))
    words = pattern.findall(text)
    found = {tags[word] for word in words} - {""}
    directions, periods = found.intersection(DIRECTIONS), found - set(WORDS)
    if not found or "".join(words) != text or len(directions) > 1 or len(periods - {TOTAL}) > 1:
        return None
    role = _role(found)
    return (
        Measurand(role, min(directions, default=None), min(periods - {TOTAL} or periods, default=None))
        if role
        else None
    )


def _role(tags: set[str]) -> str | None:
    is_register = bool(tags & {"register", "reading"})
    if "previous" in tags:
        # 上月止码 opens this month, and 上月电量 is another month's.
        return "opening" if is_register and not tags & {"opening", "current"} else None
    if ends := tags & {"opening", "closing"}:
        return ends.pop() if len(ends) == 1 and (is_register or tags & {"energy", "value"}) else None
    if "current" in tags and is_register:
        return "closing"
    if stated := [role for role in ("register", "power", "energy") if role in tags]:
        return stated[0]
    if tags & {"active", "reading", "forward", "reverse"}:
        return "bare"
    if tags & {"import", "export"}:
        return "energy"
    return None if tags == {"current"} else "value"


def of_label(label: str) -> Measurand:
    """A cell of a column such as 数据类型."""
    text, heading = fold(label), of_heading(label[:200])
    directions = [direction for direction, words in _DIRECTION_IN_A_LABEL.items() if re.search(words, text)]
    role = next((role for role, words in _ROLE_IN_A_LABEL.items() if re.search(words, text)), None)
    is_foreign = bool(re.search(_NOT_ACTIVE_ENERGY, text))
    return Measurand(role, directions[0] if len(directions) == 1 else None, heading and heading.period, is_foreign)


def of_title(title: str) -> Measurand:
    """A title, or a sheet's name. It may hold any words, so fewer of them count."""
    text = re.sub("电量(?=示[数值]|[表底]码)|正[、/]?反向", "", fold(title))
    directions = [
        direction
        for direction, word in (("forward", "正向"), ("reverse", "反向"))
        if re.search(f"{word}|{direction}", text)
    ]
    roles = {"energy": "电量", "register": "示数|示值|表码|表底|底码", "power": "功率|负荷"}
    role = next((role for role, words in roles.items() if re.search(words, text)), None)
    is_foreign = re.search("无功|reactive|(电压|电流|功率因数)(曲线|数据)", text) and not re.search(
        r"有功?无功|有功|(?<!re)active", text
    )
    rest, count = re.subn(_UNMEASURED, "", text)
    is_unmeasured = count and not re.search("实际|实测|结算|电量|负荷|actual", rest)
    return Measurand(role, directions[0] if len(directions) == 1 else None, None, bool(is_foreign or is_unmeasured))
