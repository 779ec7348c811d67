"""A market small enough to settle on paper. Every month is alike, except that W makes 1,600 MWh in its second.

U1 buys 1,000 MWh at 400 and uses 1,100: 10% over, so 100 × max(410, 400) × 1.1 = 45,100.
U2 buys the same and uses 980: 2% under, so −20 × min(410, 400) = −8,000.
The grid paid 847,100 and they pay 837,100, so the fund is 10,000. It is split 100 × 0.9² : 20 × 0.98²,
which is 8,083.19 and 1,916.81.
W is guaranteed 100 h × 10 MW at 372, sells E 500 MWh at 300, and makes 1,500 MWh. Excess is paid 200.
"""

from datetime import date

from click.testing import CliRunner

from dagster_project.cli.main import main
from tests.support.scenario import write_tables

JANUARY, FEBRUARY, MARCH, APRIL = (date(2024, month, 1) for month in range(1, 5))


def write_market(folder, months=("2024-01", "2024-02", "2024-03")):
    def each_month(header, *rows):
        return "\n".join([header, *(row.format(month) for month in months for row in rows)])

    readings = each_month("meter_id,month,kwh", "M1,{},1100000", "M2,{},980000", "MW,{},1500000", "ME,{},500000")
    return write_tables(
        folder,
        participants="""
            participant_id,name,role,market,region,user_class
            U1,示例一厂,direct_user,beijing,beijing,general
            U2,[red]=1+1,direct_user,beijing,beijing,general
            W,示例风电,generator,jjj_green,jibei,
            E,示例数据中心,direct_user,jjj_green,beijing,hightech
            X,示例电厂,generator,external,,
        """,
        meters="meter_id,participant_id\nM1,U1\nM2,U2\nMW,W\nME,E",
        monthly_readings=readings.replace(f"MW,{months[1]},1500000", f"MW,{months[1]},1600000"),
        contracts=each_month(
            "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at",
            "C1,{},bilateral,X,U1,1000,400,2023-12-15 10:00",
            "C2,{},bilateral,X,U2,1000,400,2023-12-15 10:00",
            "CW,{},bilateral,W,E,500,300,2023-12-15 10:00",
        ),
        auction_results=each_month("market,month,zone,mwh,price", "beijing,{},inside,5000,410"),
        grid_payments=each_month("month,amount_yuan", "{},847100"),
        benchmark_prices="region,valid_from,price\nbeijing,2017-07,359.8\njibei,2017-07,372",
        installed_capacity="participant_id,phase_id,technology,capacity_mw,commissioned_on\nW,1,wind,10,2020-01-01",
        green_years="year,wind_hours,alpha,excess_price\n2024,1200,2,200",
        grid_generation="month,technology,generation_mwh,on_grid_mwh\n"
        + "".join(f"2023-{month:02},wind,1000,1000\n" for month in range(1, 13)),
    )


def edit(workspace, table, old, new):
    file = workspace.inputs_dir / f"{table}.csv"
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")


def drop_rows(workspace, table, containing):
    file = workspace.inputs_dir / f"{table}.csv"
    rows = file.read_text(encoding="utf-8").splitlines(keepends=True)
    file.write_text("".join(row for row in rows if containing not in row), encoding="utf-8")


def settle(workspace, *arguments, status=0):
    """The command, in this process."""
    result = CliRunner().invoke(main, [*map(str, arguments), "-w", str(workspace.root)], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def adjustments(settled, where="true"):
    """As text: participant, month, booked month, line type, MWh and yuan."""
    rows = settled.rows(
        f"""select participant_id, strftime(month, '%m'), strftime(booked_month, '%m'), line_type, mwh, amount_yuan
        from adjustments where {where}"""
    )
    return {" ".join(map(str, row)) for row in rows}


def assert_identity(settled):
    """Closed lines + adjustments = the recomputed months."""
    assert not settled.rows(
        """select participant_id, month, line_type from (
            select participant_id, month, line_type, amount_yuan from closed_lines
            union all select participant_id, month, line_type, amount_yuan from adjustments
            union all select participant_id, month, line_type, -amount_yuan from statement_lines
            where month <= (select max(month) from closed_months)
        ) group by all having sum(amount_yuan) <> 0"""
    )
