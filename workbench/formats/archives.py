"""Undoing compression, and taking a file out of an archive."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from workbench.model import limits

DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError)

_PACKED: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}
# Office files and numpy's are zip archives too, but are formats of their own.
_MARKS_A_DOCUMENT = re.compile(r"\[Content_Types\]\.xml|mimetype|.*\.npy")
_CLUTTER = re.compile(r"(?i)(.*/)?(__MACOSX/.*|\.[^/]*|thumbs\.db)")
_ABOUT_THE_DATA = re.compile(r"(?i)(readme|licen[cs]e|index$).*|.*\.(names|md|pdf|html?)")


class Member(NamedTuple):
    name: str
    size: int
    open: Callable[[], Any]


def read_all(file: IO[bytes], name: str) -> bytes:
    parts, size = [], 0
    while part := file.read(1 << 24):
        size += len(part)
        limits.BYTES.check(size, f"{name} has at least")
        parts.append(part)
    return b"".join(parts)


def decompressed(data: bytes, name: str) -> bytes:
    for magic, unpack in _PACKED.items():
        if re.match(magic, data):
            data = read_all(unpack(io.BytesIO(data)), name)
    return data


def members(data: bytes) -> list[Member] | None:
    """The files of a zip or tar archive, the largest first. None if `data` is no archive."""
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        import zipfile

        packed = zipfile.ZipFile(io.BytesIO(data))
        if any(map(_MARKS_A_DOCUMENT.fullmatch, packed.namelist())):
            return None
        files = (each for each in packed.infolist() if not each.is_dir())
        found = [Member(f.filename, f.file_size, partial(packed.open, f.filename)) for f in files]
    elif data[257:263] in (b"ustar\0", b"ustar "):
        import tarfile

        tar = tarfile.TarFile(fileobj=io.BytesIO(data))
        found = [Member(f.name, f.size, partial(tar.extractfile, f)) for f in tar if f.isfile()]
    else:
        return None
    return sorted((m for m in found if not _CLUTTER.fullmatch(m.name)), key=lambda m: -m.size)


def holds_data(member: Member) -> bool:
    return not _ABOUT_THE_DATA.fullmatch(PurePosixPath(member.name).name)
