"""A real Superset with a home of its own, on loopback."""

import os
import secrets
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

ADMIN = "admin"


class Superset:
    def __init__(self, home):
        self.home, self.password = home, secrets.token_hex(16)
        self.programs = Path(os.environ["SETTLE_TEST_SUPERSET"]).resolve() / "bin"
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        self.environment = inherited | {
            "SUPERSET_HOME": str(home),
            "SUPERSET_SECRET_KEY": secrets.token_hex(32),
            "SUPERSET_CONFIG_PATH": str(Path(__file__).with_name("superset_config.py")),
            "SCARF_ANALYTICS": "false",
        }

    def run(self, *arguments):
        command = [self.programs / "superset", *arguments]
        ended = subprocess.run(command, env=self.environment, cwd=self.home, capture_output=True, text=True)
        assert ended.returncode == 0, ended.stderr
        return ended.stdout + ended.stderr

    def install(self):
        self.run("db", "upgrade")
        names = ["--username", ADMIN, "--firstname", ADMIN, "--lastname", ADMIN, "--email", "admin@example.invalid"]
        self.run("fab", "create-admin", *names, "--password", self.password)
        self.run("init")

    @contextmanager
    def serving(self):
        """Yields the address. The socket listens at once, so a first request simply waits."""
        with socket.create_server(("127.0.0.1", 0)) as listener, (self.home / "server.log").open("w") as log:
            options = ["--bind", f"fd://{listener.fileno()}", "--threads", "4", "--timeout", "300"]
            with subprocess.Popen(
                [self.programs / "gunicorn", *options, "superset.app:create_app()"],
                env=self.environment,
                cwd=self.home,
                pass_fds=[listener.fileno()],
                stdout=log,
                stderr=log,
            ) as process:
                try:
                    yield f"http://127.0.0.1:{listener.getsockname()[1]}"
                finally:
                    process.terminate()
