"""What a reconciliation says, in English and Chinese."""

from dagster_project.core.notes import Phrases

note = Phrases(
    {
        # Sides and results
        "purchase": ("Purchase side", "购电侧"),
        "sale": ("Sale side", "售电侧"),
        "not_billed": ("It is computed, but not in the file.", "计算结果有此项，结算单未列。"),
        "not_computed": (
            "It is billed, but the computed statement has no such line.",
            "结算单列有此项，计算结果没有。",
        ),
        "wrong_sum": (
            "It is billed beyond the sum of the rows below it, which agree.",
            "此科目金额不等于其下级科目之和，而下级科目核对一致。",
        ),
        "withheld": (
            "The computed amount is withheld by a blocker, so it cannot be checked.",
            "计算金额因阻断事项暂缓，无法核对。",
        ),
        "as_billed": (
            "It is taken as billed, and is not checked: only the exchange can compute it.",
            "按结算单列示金额计入，未经核对：此项只有交易中心能够计算。",
        ),
        "unknown_name": (
            'This name is not known. Say what it is with --map "{name}=LINE_TYPE"; see marts.dim_line_types.',
            '无法识别此科目。请用 --map "{name}=科目代码" 指明，代码见 marts.dim_line_types。',
        ),
        # Notes on a line
        "vanishes": ("The difference vanishes with {settings}.", "设置 {settings} 后差异消失。"),
        "upsets": ("But {names} would then differ.", "但 {names} 将出现差异。"),
        "another_line": ("another line", "另一科目"),
        "restated": (
            "It agrees with the restated month: the difference is booked as an adjustment in {months}.",
            "与重算结果一致：差额已作为追退补计入 {months}。",
        ),
        "sign": (
            "Only the sign differs. Here positive is received by a generator, and paid by anyone else.",
            "仅正负号不同。本系统中，正数对发电企业为应收，对其他主体为应付。",
        ),
        "arithmetic": (
            "On line {line}, the file's own volume × price is {product:,f}, not {printed:,f}.",
            "第 {line} 行的电量 × 电价为 {product:,f}，而非 {printed:,f}。",
        ),
        "other_statement": (
            "The amount that it is compared with was itself taken as billed, from a statement among the inputs.",
            "用于比较的金额取自输入文件中的结算单，并非计算所得。",
        ),
        "under_heading": (
            "The name is not known; it is compared with what else its heading includes.",
            "无法识别此科目，按其上级科目中其余的项目核对。",
        ),
        "earlier_month": (
            "It is compared with the green value of {month:%Y-%m}, which is billed a month late.",
            "绿电环境价值滞后一个月结算，按 {month:%Y-%m} 的金额核对。",
        ),
        "earlier_month_absent": (
            "Green value may be billed a month late, and there is none here for {month:%Y-%m}.",
            "绿电环境价值可能滞后一个月结算，但本工作区没有 {month:%Y-%m} 的环境价值。",
        ),
        # Notes on a file
        "of_side": ("{id}, {side}", "{id} {side}"),
        "not_due": (
            "{id}: the green value of {month:%Y-%m}, {yuan} yuan, is not in the file. Check it on the next month's.",
            "{id}：{month:%Y-%m} 的绿电环境价值 {yuan} 元未列入此结算单，请在下月结算单中核对。",
        ),
        "side_left_out": (
            "{id} {month:%Y-%m}: {side} is not in the file, and is left out.",
            "{id} {month:%Y-%m}：文件不含{side}，未核对该侧。",
        ),
        "sum": (
            "{place}: {name} is the sum of other rows, and is not counted again.",
            "{place}：{name} 是其他各行之和，不重复计入。",
        ),
        "two_sheets": (
            """The same line is on {sheets}, which are added together. If one repeats the other, choose with """
            """--source 'sheets = ["…"]'.""",
            """同一科目见于 {sheets}，已相加。如有重复，请用 --source 'sheets = ["…"]' 选择工作表。""",
        ),
        "not_compared": ("Not compared: {place}: {cause}", "未核对：{place}：{cause}"),
        # The terminal
        "about": ("About the file", "关于此文件"),
        "counts": (
            "Statements: {agree:,} agree, {differ:,} differ, {skipped:,} not compared.",
            "结算单：{agree:,} 份一致，{differ:,} 份有差异，{skipped:,} 份未核对。",
        ),
        "line": ("Line", "结算科目"),
        "billed_yuan": ("Billed (yuan)", "结算单(元)"),
        "computed_yuan": ("Computed (yuan)", "计算结果(元)"),
        "difference_yuan": ("Difference", "差额"),
        "by_volume": ("by volume", "量差"),
        "by_price": ("by price", "价差"),
        "other": ("other", "其他"),
        "total": ("Total", "合计"),
        "as_billed_mark": ("{name} (as billed)", "{name}（按结算单）"),
        "agrees": ("Every line agrees {how}.", "各科目核对一致（{how}）。"),
        "rest_agrees": (
            "Lines taken as billed, and not checked: {count}. Every other line agrees {how}.",
            "{count} 项按结算单计入，未经核对；其余各科目核对一致（{how}）。",
        ),
        "to_the_fen": ("to the fen", "精确到分"),
        "within": ("within {yuan} yuan", "误差不超过 {yuan} 元"),
        "open": ("Lines to look into: {count} of {total}.", "{total} 项中有 {count} 项需要查看。"),
        "charges_more": ("The file charges {id} {yuan} yuan more than computed.", "结算单向 {id} 多收 {yuan} 元。"),
        "charges_less": ("The file charges {id} {yuan} yuan less than computed.", "结算单向 {id} 少收 {yuan} 元。"),
        "pays_more": ("The file pays {id} {yuan} yuan more than computed.", "结算单向 {id} 多付 {yuan} 元。"),
        "pays_less": ("The file pays {id} {yuan} yuan less than computed.", "结算单向 {id} 少付 {yuan} 元。"),
        "file_lines": ("file line {lines}", "文件第 {lines} 行"),
        "billed": ("billed      {figures}", "结算单    {figures}"),
        "computed": ("computed    {figures}", "计算结果  {figures}"),
        "difference": ("difference  {figures}", "差额      {figures}"),
        "yuan": ("{yuan} yuan", "{yuan} 元"),
        "priced": ("{mwh} MWh at {price} yuan/MWh: {yuan} yuan", "{mwh} 兆瓦时 × {price} 元/兆瓦时：{yuan} 元"),
        "split": ("{volume} by volume, {price} by price", "量差 {volume}，价差 {price}"),
        "interpretation": ("The issuer may read the rules as {settings}.", "出具方对规则的理解可能是 {settings}。"),
        "what_if": (
            "See what else that would change: settle what-if {options}",
            "查看这还会改变什么：settle what-if {options}",
        ),
        "wrote": ("Wrote {file}, with {count} line(s) in dispute.", "已写入 {file}，异议科目 {count} 项。"),
        # The objection sheet
        "objection": ("Objection", "异议单"),
        "objection_title": ("Objection to a Settlement Statement", "电费结算异议单"),
        "participant": ("Participant", "市场主体"),
        "month": ("Month", "结算月份"),
        "statement_file": ("Statement", "结算单文件"),
        "no_objection": ("No line is in dispute.", "没有异议科目。"),
        "provisional": (
            "Our figure is provisional: a blocker touches it.",
            "我方金额为暂定：受阻断事项影响。",
        ),
        "whose": ("Figures", "数据"),
        "theirs": ("Billed", "结算单"),
        "ours": ("Computed", "我方计算"),
        "mwh": ("MWh", "电量(兆瓦时)"),
        "price": ("yuan/MWh", "电价(元/兆瓦时)"),
        "amount": ("yuan", "金额(元)"),
        "article": ("Article", "依据"),
        "working": ("Working", "计算过程"),
        "reason": ("Remark", "说明"),
        "unchecked": ("Lines that were not checked", "未核对的科目"),
        "unrecognised": ("We have no such subject.", "我方无对应科目。"),
        "signature": ("Signed and sealed", "经办人（盖章）"),
        "date": ("Date", "日期"),
    }
)
