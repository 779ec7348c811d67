"""Against a local robot that checks what WeCom's and DingTalk's do: the message's form and size, and a signature."""

import base64
import hashlib
import hmac
import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from filelock import FileLock

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import runner
from dagster_project.pipeline.run_log import RunRecord
from dagster_project.pipeline.webhook import report_failure

KEY, SECRET = "693a91f6-key", "SEC0123+/abc"


def verdict(path, query, raw):
    body = json.loads(raw)
    if query.get("key") != KEY:
        return 93000, f"invalid webhook url, key {query.get('key')}"
    if body.get("msgtype") != "text":
        return 40008, "invalid message type"
    if len(body["text"]["content"].encode()) > 2048 or len(raw) > 20_000:
        return 40058, "text.content exceed max length 2048"
    if path == "/signed":
        timestamp = query.get("timestamp", "0")
        digest = hmac.new(SECRET.encode(), f"{timestamp}\n{SECRET}".encode(), hashlib.sha256).digest()
        if query.get("sign") != base64.b64encode(digest).decode() or abs(int(timestamp) / 1000 - time.time()) > 3600:
            return 310000, "sign not match"
    return 0, "ok"


class Robot(BaseHTTPRequestHandler):
    def do_POST(self):
        url, raw = urlsplit(self.path), self.rfile.read(int(self.headers["Content-Length"]))
        errcode, errmsg = verdict(url.path, dict(parse_qsl(url.query)), raw)
        status = {"/moved": 302, "/down": 503}.get(url.path, 200)
        if (status, errcode) == (200, 0):
            self.server.taken.append(json.loads(raw))
        self.send_response(status)
        self.send_header("Location", "/send")
        self.end_headers()
        self.wfile.write(json.dumps({"errcode": errcode, "errmsg": errmsg}).encode())

    def log_message(self, *_arguments):
        pass


@pytest.fixture
def robot():
    with HTTPServer(("127.0.0.1", 0), Robot) as server:
        server.taken = []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def workspace_for(robot, tmp_path):
    def make(path, settings=""):
        (tmp_path / "inputs").mkdir()
        url = f"http://127.0.0.1:{robot.server_port}{path}"
        (tmp_path / "settle.toml").write_text(f'[operations]\nwebhook_url = "{url}"\n{settings}')
        return Workspace(tmp_path)

    return make


def failed(message="读数有误"):
    return RunRecord("run", "settle_all", "duckdb", "").ended("failed", message)


@pytest.mark.parametrize("message", ["读数有误\n" * 5000, '"\\\x01' * 9000], ids=["chinese", "escapes"])
def test_a_long_message_is_cut_to_what_a_robot_takes(robot, workspace_for, capsys, message):
    report_failure(workspace_for(f"/send?key={KEY}"), failed(message))
    [taken] = robot.taken
    assert message[:2] in taken["text"]["content"]
    assert taken["text"]["content"].endswith("…")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("in_file", [True, False])
def test_a_secret_signs_the_request(robot, workspace_for, monkeypatch, in_file):
    if not in_file:
        monkeypatch.setenv("SETTLE_WEBHOOK_SECRET", SECRET)
    report_failure(workspace_for(f"/signed?key={KEY}", f'webhook_secret = "{SECRET if in_file else "old"}"'), failed())
    assert [taken["message"] for taken in robot.taken] == ["读数有误"]


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        (f"/signed?key={KEY}", "errcode 310000: sign not match"),
        (f"/send?key={KEY}-revoked", "errcode 93000"),
        (f"/moved?key={KEY}", "HTTP 302"),
        (f"/down?key={KEY}", "HTTP 503"),
    ],
)
def test_a_report_that_is_not_taken_is_said_so_without_the_key(robot, workspace_for, capsys, path, cause):
    report_failure(workspace_for(path), failed())
    said = capsys.readouterr().err
    assert (robot.taken, cause in said, KEY in said) == ([], True, False)


def test_a_run_that_never_gets_the_workspace_is_reported(robot, workspace_for):
    workspace = workspace_for(f"/send?key={KEY}", "lock_wait_seconds = 0")
    with FileLock(workspace.state_dir / "lock"), pytest.raises(Refusal, match="lock is held"):
        runner.run(workspace)
    [taken] = robot.taken
    assert (taken["status"], "lock is held" in taken["text"]["content"]) == ("failed", True)
