"""Does one task, which it reads from standard input. Its progress and its outcome go to standard output, pickled."""

import os
import pickle
import sys
import threading
from contextlib import suppress

from dagster_project.core.findings import Refusal


def main() -> None:
    # What a library or a child prints must not get between the messages.
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    one_sender = threading.Lock()

    def send(kind: str, value: object) -> None:
        # If the dashboard is gone, a closing that has begun is still finished.
        with one_sender, suppress(OSError):
            channel.write(pickle.dumps((kind, value)))
            channel.flush()

    task, workspace, arguments = pickle.load(sys.stdin.buffer)
    try:
        send("result", task(workspace, lambda doing: send("progress", doing), *arguments))
    except Refusal as refusal:
        send("refusal", refusal)
    except OSError as error:
        send("refusal", Refusal(str(error)))


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        main()
