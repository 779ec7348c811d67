import csv

import pytest

from tests.closing.market import settle
from tests.statements.retailer import write_retailer
from tests.support.quick import quick_run


@pytest.fixture(scope="session")
def retailer(built_once):
    return built_once("statements-retailer", lambda workspace: quick_run(write_retailer(workspace.root)))


@pytest.fixture
def reconcile(retailer):
    """The rows of `settle reconcile --format csv`."""

    def run(file, *arguments, on=retailer):
        return list(
            csv.DictReader(settle(on.workspace, "reconcile", file, "--format", "csv", *arguments).stdout.splitlines())
        )

    return run
