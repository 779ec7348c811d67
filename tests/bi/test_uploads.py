"""What an upload may write, and that nothing is lost to it."""

import pytest

from dagster_project.core.workspace import Workspace
from dagster_project.ingest.hashes import input_hashes
from dagster_project.reports.dashboard import uploads


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path / "workspace")


def everything_in(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("folder", "name", "saved"),
    [
        ("", "10月（终）.XLSX", "10月（终）.XLSX"),
        ("结算单/更正", "10月.pdf", "结算单/更正/10月.pdf"),
        ("2027年", "1月.csv", "2027年/1月.csv"),
        ("", "../../x.csv", "_.._x.csv"),
        ("", "/x.csv", "_x.csv"),
        ("", "C:\\a\\x.csv", "C__a_x.csv"),
        ("", "a\0b\n.csv", "a_b_.csv"),
        ("", "CON.csv", "_CON.csv"),
        ("", ".x.csv ", "x.csv"),
        ("../closed", "x.csv", "_closed/x.csv"),
        (".replaced", "x.csv", "replaced/x.csv"),
    ],
)
def test_a_name_is_text_and_the_file_is_read(workspace, tmp_path, folder, name, saved):
    assert uploads.save(workspace, folder, name, b"1") is None
    assert everything_in(tmp_path) == {f"workspace/inputs/{saved}": b"1"}
    assert list(input_hashes(workspace)) == [saved]


@pytest.mark.parametrize(
    ("folder", "name"),
    [("", ".."), ("", ""), ("", "~$台账.xlsx"), ("", "settle.toml"), ("", "电" * 80 + ".csv"), ("..", "x.csv")],
)
def test_what_could_not_be_read_is_not_saved(workspace, tmp_path, folder, name):
    with pytest.raises(uploads.NotSaved):
        uploads.save(workspace, folder, name, b"1")
    assert everything_in(tmp_path) == {}


def test_every_version_is_kept_and_only_the_last_is_read(workspace):
    kept = [uploads.save(workspace, "电量", "10月.csv", content) for content in (b"1", b"2", b"3", b"3")]
    assert (kept[0], kept[3]) == (None, None)
    assert everything_in(workspace.inputs_dir) == {"电量/10月.csv": b"3", kept[1]: b"1", kept[2]: b"2"}
    assert list(input_hashes(workspace)) == ["电量/10月.csv"]
    assert uploads.folders(workspace) == ["", "更正", "电量", "结算单", "结算单/更正"]
    last = uploads.set_aside(workspace, "电量/10月.csv")
    assert everything_in(workspace.inputs_dir) == {last: b"3", kept[1]: b"1", kept[2]: b"2"}
    assert input_hashes(workspace) == {}


def test_nothing_is_written_through_a_link(workspace, tmp_path):
    outside = tmp_path / "outside"
    outside.mkdir()
    (outside / "x.csv").write_bytes(b"theirs")
    workspace.inputs_dir.mkdir(parents=True)
    (workspace.inputs_dir / "shared").symlink_to(outside)
    (workspace.inputs_dir / "x.csv").symlink_to(outside / "x.csv")
    with pytest.raises(uploads.NotSaved):
        uploads.save(workspace, "shared", "x.csv", b"ours")
    with pytest.raises(uploads.NotSaved):
        uploads.set_aside(workspace, "shared/x.csv")
    kept = uploads.save(workspace, "", "x.csv", b"ours")
    assert everything_in(outside) == {"x.csv": b"theirs"}
    assert [(workspace.inputs_dir / name).read_bytes() for name in ("x.csv", kept)] == [b"ours", b"theirs"]
