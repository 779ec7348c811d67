"""Tells the workspace's webhook of a failure or an alert, in a form that WeCom's and DingTalk's robots take too."""

import base64
import hmac
import json
import os
import time
from dataclasses import asdict
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.parse import parse_qsl, urlencode, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from dagster_project.core.display import echo, printable
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.run_log import RunRecord

SECRET_VARIABLE = "SETTLE_WEBHOOK_SECRET"
TIMEOUT_SECONDS = 10
# WeCom's limit on a text.
TEXT_BYTES = 2048
# Even with JSON's escapes, this keeps the whole request within DingTalk's 20,000 bytes.
MESSAGE_BYTES = 6000
ANSWER_BYTES = 65_536


class _NoRedirects(HTTPRedirectHandler):
    """A redirected POST becomes a GET without the report, and its success would mean nothing."""

    def redirect_request(self, *_arguments: object) -> None:
        return None


def report_failure(workspace: Workspace, run: RunRecord) -> None:
    _report(workspace, run, "Settlement run failed (结算运行失败)")


def report_alert(workspace: Workspace, run: RunRecord) -> None:
    """For a run that published, and whose message says what needs looking at."""
    _report(workspace, run, "Settlement alert (结算运行提醒)")


def _report(workspace: Workspace, run: RunRecord, title: str) -> None:
    """Says on standard error if the report was not taken. The run's own failure stays the one that is raised."""
    operations = workspace.settings.operations
    if not operations.webhook_url:
        return
    secret = os.environ.get(SECRET_VARIABLE) or operations.webhook_secret
    if cause := _post(operations.webhook_url, secret, _body(workspace, run, title)):
        echo(f"The failure webhook did not take the report ({cause}).", err=True)


def _body(workspace: Workspace, run: RunRecord, title: str) -> bytes:
    message = "\n".join(map(printable, (run.message or "").splitlines()))
    text = _cut(f"{title} in {workspace.root.name}: {message}", TEXT_BYTES)
    own = {"message": _cut(message, MESSAGE_BYTES), "workspace": str(workspace.root)}
    body = asdict(run) | own | {"msgtype": "text", "text": {"content": text}}
    return json.dumps(body, ensure_ascii=False).encode(errors="replace")


def _cut(text: str, most_bytes: int) -> str:
    encoded, ellipsis = text.encode(errors="replace"), "…"
    if len(encoded) <= most_bytes:
        return text
    return encoded[: most_bytes - len(ellipsis.encode())].decode(errors="ignore") + ellipsis


def _post(url: str, secret: str | None, body: bytes) -> str | None:
    """Why the report was not taken, if it was not. The URL holds a key, so no error's own text is passed on."""
    try:
        request = Request(
            _signed(url, secret) if secret else url, body, {"Content-Type": "application/json; charset=utf-8"}
        )
        with build_opener(_NoRedirects).open(request, timeout=TIMEOUT_SECONDS) as response:
            answer = response.read(ANSWER_BYTES)
    except HTTPError as error:
        return f"HTTP {error.code}"
    except (OSError, ValueError, HTTPException) as error:
        return type(error).__name__
    return _robot_error(answer, [secret or "", *(value for _, value in parse_qsl(urlsplit(url).query))])


def _signed(url: str, secret: str) -> str:
    """DingTalk's 加签: an HMAC-SHA256 of the time in milliseconds and the secret."""
    timestamp = time.time_ns() // 1_000_000
    digest = hmac.digest(secret.encode(), f"{timestamp}\n{secret}".encode(), "sha256")
    parts = urlsplit(url)
    signature = urlencode({"timestamp": timestamp, "sign": base64.b64encode(digest)})
    return parts._replace(query="&".join(filter(None, [parts.query, signature]))).geturl()


def _robot_error(answer: bytes, secrets: list[str]) -> str | None:
    """Both robots answer 200 to a message that they refuse, with an `errcode` other than 0."""
    try:
        said = json.loads(answer)
    except ValueError:
        return None
    if not isinstance(said, dict) or said.get("errcode") in (None, 0, "0"):
        return None
    cause = f"errcode {said['errcode']}: {said.get('errmsg', '')}"
    for secret in filter(None, secrets):
        cause = cause.replace(secret, "…")
    return printable(cause)[:300]
