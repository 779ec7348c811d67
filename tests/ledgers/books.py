"""One synthetic retailer's October and November, as five different clerks would keep them."""

from datetime import date

from tests.ingest.folder import as_csv, as_xlsx

US, A, B = "样例售电有限公司", "样例甲食品有限公司", "样例乙商贸有限公司"
PLANT, OTHER = "样例一发电有限公司", "样例二热电有限公司"
OCT, NOV = date(2026, 10, 1), date(2026, 11, 1)


def company(role="retailer", name=US, market="beijing", more=""):
    return f'[company]\nname = "{name}"\nrole = "{role}"\nmarket = "{market}"\n{more}'


def rows(text):
    """Cells between bars. Those that look like plain numbers are numbers, as in a spreadsheet."""

    def cell(word):
        is_number = word.replace(".", "", 1).isdigit() and (word[0] != "0" or word[:2] in ("0", "0."))
        return (float(word) if "." in word else int(word)) if is_number else word or None

    return [[cell(word.strip()) for word in line.split("|")] for line in text.strip("\n").splitlines()]


def book(text, *merged):
    return as_xlsx(lambda saved: [saved.active.merge_cells(cells) for cells in merged], Sheet1=rows(text))


def text_file(text, **options):
    return as_csv(rows(text), **options)


CUSTOMERS = f"""
2026年客户台账
序号|客户名称|户号|计量点编号|套餐类型|约定价格(元/兆瓦时)|价差(元/兆瓦时)|偏差允许范围|合同开始日期|合同结束日期
1|{A}|1100000001|M1|固定价格|410||±5%|2026-01-01|2026-12-31
2|{B}|1100000002|M2|联动价格||8|±10%|2026-11-01|2026-12-31
|||M3||||||
"""
VOLUMES = f"""
2026年零售合同电量
单位：兆瓦时
客户名称|10月|11月|合计
{A}|100|120|220
{B}|/|80|80
"""
WHOLESALE = f"""
2026年批发合同台账
电量单位：兆瓦时
合同编号|交易品种|售方|购方|电价(元/兆瓦时)|签订日期|10月|11月
C1|年度双边|{PLANT}|{US}|390|2025-12-18|100|150
C2|月度竞价|{OTHER}|{US}|395|2026-10-22||50
"""
OCTOBER = f"""
2026年10月用户电量明细
客户名称|计量点编号|总电量(千瓦时)
{A}|M1|101000
"""
NOVEMBER = f"""
2026年11月用户电量明细
客户名称|计量点编号|总电量(千瓦时)
{A}|M1|118000
{B}|M2|50000
{B}|M3|33000
"""
PLAIN = {
    "客户.xlsx": book(CUSTOMERS, *(f"{column}4:{column}5" for column in "ABCEFGHIJ")),
    "零售.xlsx": book(VOLUMES),
    "批发.xlsx": book(WHOLESALE),
    "电量/10月.xlsx": book(OCTOBER),
    "电量/11月.xlsx": book(NOVEMBER),
    "价格.xlsx": book("月度竞价出清价\n月份|出清价(元/兆瓦时)\n2026年10月|392\n2026年11月|389"),
}

ONE_WORKBOOK = {
    "2026经营台账.xlsx": as_xlsx(
        封面=rows(f"{US}\n内部资料"),
        用户档案=rows(f"""
用户名称|用电户号|电表编号|计价方式|协议电价(元/千瓦时)|上浮价差(元/千瓦时)|允许偏差|代理期限|客户经理
{A}|1100000001|M1|固定价|0.41|—|5%|2026.1.1-2026.12.31|张
{B}|1100000002|M2|市场联动|—|0.008|-10%~+10%|2026年11月至2026年12月|李
{B}|1100000002|M3|市场联动|—|0.008|-10%~+10%|2026年11月至2026年12月|李
"""),
        签约电量=rows(f"""
单位：万kWh
电力用户|十月|十一月|四季度
{A}|10|12|22
{B}||8|8
合计|10|20|30
"""),
        购电合同=rows(f"""
合同号|合同类别|发电企业|签约日期|项目|2026-10|2026-11
C1|年度双边协商|{PLANT}|2025/12/18|电量(万千瓦时)|10|15
||||电价(元/兆瓦时)|390|390
C2|月度集中竞价|{OTHER}|2026/10/22|电量(万千瓦时)||5
||||电价(元/兆瓦时)||395
"""),
        **{
            "10月": rows("电表编号|实际用电量(万千瓦时)\nM1|10.1"),
            "11月": rows("电表编号|实际用电量(万千瓦时)\nM1|11.8\nM2|5\nM3|3.3\n总计|20.1"),
        },
        市场价格=rows("项目|10月|11月\n集中竞价出清价(元/兆瓦时)|392|389"),
    )
}

LONG_CSV = {
    "a.csv": text_file(
        f"""
企业名称|营销户号|计量点号|零售套餐|固定电价(元/MWh)|联动价差(元/MWh)|正偏差范围|负偏差范围|起始月份|终止月份
{A}|1100000001|M1|固定价格套餐|410||+5%|-5%|2026年1月|2026年12月
{B}|1100000002|M2|联动||8|+10%|-10%|2026年11月|2026年12月
||M3|||||||
""",
        encoding="gb18030",
    ),
    "b.csv": text_file(
        "户号|年份|月份|约定电量(MWh)\n1100000001|2026|10|100\n1100000001|2026|11|120\n1100000002|2026|11|80"
    ),
    "c.csv": text_file(f"""
合约编号|交易类型|交易对手|成交日期|开始日期|结束日期|成交电量(MWh)|成交价格(元/MWh)
C1|双边协商|{PLANT}|2025-12-18|2026-10-01|2026-10-31|100|390
C1|双边协商|{PLANT}|2025-12-18|2026-11-01|2026-11-30|150|390
C2|集中竞价|{OTHER}|2026-10-22|2026-11-01|2026-11-30|50|395
"""),
    "d.csv": text_file(
        "2026年抄表电量（千瓦时）\n计量点号|10月|11月\nM1|101000|118000\nM2||50000\nM3||33000", delimiter="\t"
    ),
    "e.csv": text_file("交易月份|统一出清价格(元/千瓦时)\n202610|0.392\n202611|0.389"),
}

TWO_ROW_HEADERS = {
    "零售合同.xlsx": book(
        f"""
{US}2026年度零售用户签约情况一览表
序号|用户名称|套餐信息||||合同电量(万千瓦时)||
||套餐|电价(元/兆瓦时)|价差(元/兆瓦时)|偏差范围(±%)|10月|11月|合计
1|{A}|固定电价|410||5|10|12|22
2|{B}|价格联动||8|10||8|8
制表人：王
""",
        *("A2:A3", "B2:B3", "C2:F2", "G2:I2"),
    ),
    "中长期.xlsx": book(
        f"""
2026年中长期交易合同
合同编号|类型|卖方|买方|签订时间|10月||11月|
|||||电量(MWh)|电价(元/MWh)|电量(MWh)|电价(元/MWh)
C1|双边|{PLANT}|本公司|2025-12-18|100|390|150|390
C2|竞价|{OTHER}|本公司|2026-10-22|||50|395
""",
        *("F2:G2", "H2:I2"),
    ),
    "实际电量.xlsx": book(f"2026年各用户实际用电量\n单位：兆瓦时\n月份|{A}|{B}\n10月|101|\n11月|118|83"),
    "竞价.xlsx": book("2026年月度集中竞价结果\n月份|成交均价(元/兆瓦时)\n10月|392\n11月|389"),
}

BY_ACCOUNT = PLAIN | {
    "零售.xlsx": book(f"""
2026年合同电量执行情况
客户名称|月份|合同电量(兆瓦时)|实际用电量(兆瓦时)
{A}|10月|100|101
{A}|11月|120|118
{B}|11月|80|83
"""),
    "批发.xlsx": as_xlsx(
        合同清单=rows(f"""
合同编号|交易品种|售电方|合同电价(元/兆瓦时)|合同总电量(兆瓦时)|签订日期|执行期间
C1|年度双边|{PLANT}|390|250|2025-12-18|2026年10-11月
C2|月度竞价|{OTHER}|395|50|2026-10-22|2026年11月
"""),
        分月电量=rows("2026年合同分月电量(兆瓦时)\n合同编号|10月份|11月份\nC1|100|150"),
    ),
    "电量/10月.xlsx": None,
    "电量/11月.xlsx": None,
}


def filled(folder, files, settings=None):
    folder.settings(company() if settings is None else settings)
    for name, content in files.items():
        if content is not None:
            folder.put(name, content)
    return folder.check()
