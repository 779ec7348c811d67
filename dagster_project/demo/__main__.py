"""`python -m dagster_project.demo` rewrites data/sample, after a change to the generator."""

from dagster_project.core.files import replacing
from dagster_project.core.resources import DATA_DIR
from dagster_project.demo.contents import sample_files

for name, content in sample_files().items():
    with replacing(DATA_DIR / "sample" / name) as scratch:
        scratch.write_bytes(content)
