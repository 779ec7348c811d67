"""Answers each JSON line on standard input with the outcome of those suites; writes Data Docs at the end."""

import gc
import json
import os
import sys
from pathlib import Path

from dagster_project.workspace import Workspace


def main() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    gc.disable()
    from dagster_project.quality.validation import Validator

    gc.freeze()
    gc.enable()
    parent_id = os.getppid()
    validator = Validator(Workspace(Path(sys.argv[1])))
    for line in sys.stdin:
        request = json.loads(line)
        outcomes = validator.validate(request["layer"], request["names"])
        print(json.dumps({name: outcome.to_json() for name, outcome in outcomes.items()}), file=answers, flush=True)
    # A killed run no longer holds the workspace.
    if os.getppid() == parent_id:
        validator.write_data_docs()


if __name__ == "__main__":
    main()
    sys.stderr.flush()
    os._exit(0)  # The run is waiting, and unloading Great Expectations takes most of a second.
