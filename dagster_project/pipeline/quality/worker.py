"""Answers each JSON line on standard input with the outcomes of those suites."""

import json
import sys
from importlib import import_module
from pathlib import Path

from dagster_project.core.garbage import rare_garbage_collection
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.quality.suites import Suite


class _Statistics:
    """Stands in for `scipy.stats` until an expectation uses it. It is a quarter of Great Expectations' import."""

    def __getattr__(self, name: str) -> object:
        return getattr(import_module("scipy.stats"), name)


def main() -> None:
    answers, sys.stdout = sys.stdout, sys.stderr
    vars(import_module("scipy")).setdefault("stats", _Statistics())
    from dagster_project.pipeline.quality.validation import Validator

    validator = Validator(Workspace(Path(sys.argv[1])))
    for line in sys.stdin:
        request = json.loads(line)
        outcomes = validator.validate([Suite(**suite) for suite in request["suites"]], Path(request["database"]))
        if request["data_docs"]:
            validator.write_data_docs(Path(request["data_docs"]))
        print(json.dumps([outcome.to_json() for outcome in outcomes]), file=answers, flush=True)


if __name__ == "__main__":
    with rare_garbage_collection():
        main()
