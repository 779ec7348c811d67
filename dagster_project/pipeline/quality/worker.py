"""Answers each JSON line on standard input with the outcome of those suites; writes Data Docs at the end."""

import json
import sys
from pathlib import Path

from dagster_project.core.garbage import rare_garbage_collection
from dagster_project.core.processes import watch_starter
from dagster_project.core.workspace import Workspace


def main() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    is_run_alive = watch_starter()
    # Great Expectations imports every backend that it finds installed, and only pandas is used here.
    sys.modules.update(dict.fromkeys(("pyspark", "sqlalchemy")))  # type: ignore[arg-type]
    from dagster_project.pipeline.quality.validation import Validator

    validator = Validator(Workspace(Path(sys.argv[1])))
    for line in sys.stdin:
        request = json.loads(line)
        outcomes = validator.validate(request["layer"], request["names"])
        print(json.dumps({name: outcome.to_json() for name, outcome in outcomes.items()}), file=answers, flush=True)
    # A killed run no longer holds the workspace.
    if is_run_alive():
        validator.write_data_docs()


if __name__ == "__main__":
    with rare_garbage_collection():
        main()
