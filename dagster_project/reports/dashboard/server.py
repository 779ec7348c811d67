"""Starts Streamlit on loopback, with everything that would reach the network turned off."""

import os
import socket
from pathlib import Path

from streamlit import net_util
from streamlit.web import cli

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace

ADDRESS = "127.0.0.1"

# Given as flags, which outrank the user's own Streamlit configuration.
_OPTIONS = (
    f"server.address={ADDRESS}",
    f"browser.serverAddress={ADDRESS}",
    f"server.allowedHosts={ADDRESS}",
    "server.allowedHosts=localhost",
    "server.enableCORS=true",
    "server.enableXsrfProtection=true",
    "server.enableAgentApi=false",
    "server.headless=true",
    "server.showEmailPrompt=false",
    "server.fileWatcherType=none",
    "browser.gatherUsageStats=false",
    "global.developmentMode=false",
    "runner.magicEnabled=false",
    "client.toolbarMode=minimal",
    "client.showErrorLinks=false",
    "logger.level=warning",
    "theme.base=light",
    "theme.font=sans-serif",
    "theme.primaryColor=#2F6DB5",
    "theme.secondaryBackgroundColor=#F1F4F9",
    "theme.textColor=#1C2838",
)


def serve(workspace: Workspace, language: str, port: int) -> None:
    if not (workspace.warehouse.exists() or workspace.settings_file.exists()):
        workspace.require_inputs()
    _require_free(port)
    # To judge a request from another origin, Streamlit asks a web service for this machine's public address.
    # No option stops that, and a loopback server has no address but its own.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    flags = [f"--{option}" for option in (*_OPTIONS, f"server.port={port}")]
    script = Path(__file__).with_name("asgi.py")
    cli.main(["run", str(script), *flags, "--", str(workspace.root), language], standalone_mode=False)


def _require_free(port: int) -> None:
    with socket.socket() as probe:
        if os.name != "nt":
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((ADDRESS, port))
        except OSError as error:
            raise Refusal(f"Port {port} cannot be used ({error.strerror}). Choose another with --port.") from None
