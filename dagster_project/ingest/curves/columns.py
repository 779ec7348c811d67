"""The columns that a file of meter readings or regional load may have."""

from dataclasses import replace

from dagster_project.ingest.monthly_readings.period_columns import period_columns
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.declaration import InputColumn

TIME_COLUMNS = (
    InputColumn(
        "interval_end", "timestamp", optional=True, aliases=("结束时间", "截止时间", "时段结束时间", "end_time")
    ),
    InputColumn(
        "date",
        "date",
        optional=True,
        aliases=("数据日期", "读数日期", "日期", "抄表日期", "冻结日期", "统计日期", "day", "ymd"),
    ),
    InputColumn(
        "time",
        "timestamp",
        optional=True,
        aliases=("数据时间", "时间", "采集时间", "日期时间", "时刻", "时间点", "时间戳", "timestamp", "datetime"),
    ),
    InputColumn("period", "integer", optional=True, aliases=("时段", "时段序号", "点号", "小时", "hour")),
)
METER_COLUMNS = (
    InputColumn(
        "power", "mw", optional=True, aliases=("功率", "有功功率", "总有功功率", "负荷", "出力", "平均功率", "kw")
    ),
    InputColumn(
        "day_total",
        "kwh",
        optional=True,
        aliases=(
            "日电量合计",
            "日电量",
            "日总电量",
            "电量合计",
            "总电量",
            "日合计",
            "合计",
            "总计",
            "total",
            "total_kwh",
            "daily_total",
        ),
    ),
)


def series_columns(table: str) -> dict[str, InputColumn]:
    tables = input_tables()
    if table == "regional_load":
        return {column.name: column for column in (*tables[table].columns, *TIME_COLUMNS)}
    registers = [replace(column, optional=True) for column in tables["register_readings"].columns[1:]]
    return {
        column.name: column
        for column in (*tables["meter_readings"].columns, *registers, *TIME_COLUMNS, *METER_COLUMNS, *period_columns())
    }
