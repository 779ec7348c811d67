"""The first release, installed from its commit beside this one, on the same dependencies."""

import io
import site
import subprocess
import sys
import tarfile
import venv
from pathlib import Path

COMMIT = "f27e3e9"
CLONE = Path(__file__).parents[1]


def install_release(folder: Path) -> Path:
    """Returns its `settle` command."""
    archive = subprocess.run(["git", "-C", CLONE, "archive", COMMIT], capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as source:
        source.extractall(folder / "source", filter="data")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run(build, cwd=folder / "source", capture_output=True, check=True)
    venv.create(folder / "env")
    install = [sys.executable, "-m", "pip", "--python", folder / "env/bin/python", "install", "--no-index", "--no-deps"]
    subprocess.run([*install, *folder.glob("*.whl")], capture_output=True, check=True)
    [packages] = (folder / "env/lib").glob("*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    return folder / "env/bin/settle"
