import hashlib
import shutil
from decimal import Decimal
from pathlib import Path

import pytest

from dagster_project.pipeline.closed_months.staging import stage_closed_months
from dagster_project.pipeline.closed_months.store import closed_months
from tests.closing.market import adjustments, edit, settle, write_market
from tests.support.quick import quick_run
from tests.support.scenario import Settled

FORMAT_1 = Path(__file__).parent / "format-1"


def rewrite_manifest(folder, old, new):
    """With its checksum, as somebody who knows sha256sum would."""
    manifest, checksums = folder / "manifest.json", folder / "SHA256SUMS"
    before = manifest.read_bytes()
    assert old in before
    manifest.write_bytes(before.replace(old, new))
    digests = [hashlib.sha256(content).hexdigest().encode() for content in (before, manifest.read_bytes())]
    checksums.write_bytes(checksums.read_bytes().replace(*digests))


def truncate(file):
    file.write_bytes(file.read_bytes()[:-9])


def drop_last_line(file):
    file.write_bytes(b"".join(file.read_bytes().splitlines(keepends=True)[:-1]))


@pytest.mark.parametrize(
    ("path", "damage", "named", "cause"),
    [
        ("2024-01/lines.parquet", truncate, "2024-01/lines.parquet", "does not match its checksum"),
        ("2024-02/manifest.json", truncate, "2024-02/manifest.json", "does not match its checksum"),
        ("2024-01/adjustments.parquet", Path.unlink, "2024-01/adjustments.parquet", "missing"),
        ("2024-01/SHA256SUMS", Path.unlink, "2024-01/SHA256SUMS", "missing"),
        ("2024-01/SHA256SUMS", drop_last_line, "2024-01/SHA256SUMS", "should list exactly"),
        ("2024-01", shutil.rmtree, "2024-01", "missing, but was there when 2024-02 was closed"),
        ("2024-02", shutil.rmtree, "2024-02", "missing, though it is closed in the published warehouse"),
        ("2024-02", lambda folder: folder.rename(folder.with_name("2024-03")), "2024-03", "It holds 2024-02"),
        ("2024-01", lambda folder: rewrite_manifest(folder, b"whole", b"other"), "2024-01", "not what it was"),
        ("2024-02", lambda folder: rewrite_manifest(folder, b"whole", b"other"), "2024-02", "differs from the one"),
        (
            "2024-02",
            lambda folder: rewrite_manifest(folder, b'"format": 1', b'"format": 2'),
            "2024-02/manifest.json",
            "Upgrade",
        ),
    ],
)
def test_damage_is_an_error_that_names_the_file(closed, path, damage, named, cause):
    damage(closed.workspace.closed_dir / path)
    [finding] = stage_closed_months(closed.workspace)
    assert (finding.severity, finding.file) == ("error", f"closed/{named}")
    assert cause in finding.message


def test_damage_stops_the_close_and_leaves_the_warehouse(closed):
    before = closed.workspace.warehouse.read_bytes()
    truncate(closed.workspace.closed_dir / "2024-01" / "lines.parquet")
    assert "closed/2024-01/lines.parquet" in settle(closed.workspace, "close", "2024-03", status=1).output
    assert closed.workspace.warehouse.read_bytes() == before


def test_what_a_file_manager_leaves_behind_does_no_harm(closed):
    (closed.workspace.closed_dir / "2024-01" / "Thumbs.db").write_bytes(b"\0")
    shutil.copytree(closed.workspace.closed_dir / "2024-02", closed.workspace.closed_dir / "2024-02 - 副本")
    assert [month.folder.name for month in closed_months(closed.workspace)] == ["2024-01", "2024-02"]


def test_months_closed_in_format_1_still_open(tmp_path):
    """Never write this fixture again: it is what users of the first release have on their disks.

    It is the market's January, and its February closed after U1's January reading was corrected.
    """
    settled = Settled(write_market(tmp_path))
    edit(settled.workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    shutil.copytree(FORMAT_1, settled.workspace.closed_dir)
    quick_run(settled.workspace)
    totals = settled.rows(
        "select total_yuan from statements where participant_id = 'U1' and status = 'closed' order by month"
    )
    assert totals == [(Decimal("453183.19"),), (Decimal("453183.19") + 9020 - Decimal("7271.06"),)]
    assert (
        adjustments(settled)
        == adjustments(settled, "is_frozen")
        == {
            "U1 01 02 deviation 20.000 9020.00",
            "U1 01 02 deviation_fund None -7271.06",
            "U2 01 02 deviation_fund None -1748.94",
        }
    )
