"""Tells the workspace's webhook that a run failed."""

import json
import sys
from dataclasses import asdict
from http.client import HTTPException
from urllib.request import Request, urlopen

from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.run_log import RunRecord

TIMEOUT_SECONDS = 10
TEXT_CHARACTERS = 1000


def report_failure(workspace: Workspace, run: RunRecord) -> None:
    url = workspace.settings.operations.webhook_url
    if not url:
        return
    summary = f"Settlement run failed in {workspace.root.name}: {run.message}"[:TEXT_CHARACTERS]
    # msgtype and text are what DingTalk and WeCom group robots show.
    body = {**asdict(run), "workspace": str(workspace.root), "msgtype": "text", "text": {"content": summary}}
    try:
        request = Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
        urlopen(request, timeout=TIMEOUT_SECONDS).close()
    except (OSError, ValueError, HTTPException) as error:
        # Such a URL holds its own secret, and the error's text may repeat it.
        print(f"The failure webhook did not take the report ({type(error).__name__}).", file=sys.stderr)
