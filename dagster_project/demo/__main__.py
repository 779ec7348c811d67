"""`python -m dagster_project.demo` rewrites data/sample, after a change to the generator."""

from dagster_project.demo.contents import sample_files
from dagster_project.files import replacing
from dagster_project.resources import DATA_DIR

for name, content in sample_files().items():
    with replacing(DATA_DIR / "sample" / name) as scratch:
        scratch.write_bytes(content)
