"""ZIP archives of tables. Each member is unpacked alone, under a name of our own, and removed once it is read."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from dagster_project.tabular.litter import is_litter
from dagster_project.tabular.problems import MAX_ARCHIVE_MEMBERS, MAX_UNPACKED_BYTES, MIB, OverLimit, Unreadable, quoted

ENCRYPTED, NAMED_IN_UTF8 = 0x1, 0x800
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError)


def is_archive(path: Path) -> bool:
    """A workbook is a ZIP file too."""
    with suppress(OSError, *DAMAGE), path.open("rb") as stream:
        if stream.read(2) == b"PK":
            with zipfile.ZipFile(stream) as archive:
                return not {"[Content_Types].xml", "xl/workbook.xml", "mimetype"} & set(archive.namelist())
    return False


def members(path: Path) -> Iterator[tuple[str, Path]]:
    """Each member's name, in order, and a copy of it that lasts until the next."""
    try:
        with zipfile.ZipFile(path) as archive, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            for number, member in enumerate(sorted(_listed(archive), key=_name)):
                if member.flag_bits & ENCRYPTED:
                    raise Unreadable(f"{quoted(_name(member))} in the archive has a password. Unpack it first.")
                copy = Path(folder, str(number))
                with archive.open(member) as packed, copy.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
                yield _name(member), copy
                with suppress(PermissionError):
                    copy.unlink()
    except DAMAGE as error:
        raise Unreadable(f"This is not a readable ZIP archive ({error}). Unpack it, or export it again.") from None


def _listed(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    files = [member for member in archive.infolist() if not member.is_dir()]
    if len(files) > MAX_ARCHIVE_MEMBERS:
        raise OverLimit("The number of files in the archive", f"{MAX_ARCHIVE_MEMBERS:,}; unpack it")
    # Reading a member stops at its stated size, so the sizes can be trusted.
    if sum(member.file_size for member in files) > MAX_UNPACKED_BYTES:
        raise OverLimit("The archive's unpacked size", f"{MAX_UNPACKED_BYTES // MIB} MiB; unpack it")
    return [
        member
        for member in files
        if not any(is_litter(part) for part in PurePosixPath(_name(member)).parts if part != "..")
    ]


def _name(member: zipfile.ZipInfo) -> str:
    """Windows writes names in its own code page, and does not say so."""
    if not member.flag_bits & NAMED_IN_UTF8:
        for encoding in ("utf-8", "gb18030"):
            with suppress(UnicodeError):
                return member.filename.encode("cp437").decode(encoding).replace("\\", "/")
    return member.filename
