"""The one place where a file becomes bytes, and bytes become text."""

import codecs
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from workbench.formats import archives
from workbench.formats.options import as_keywords
from workbench.model import InputError, TooLarge, limits
from workbench.model.status import Tell
from workbench.model.text import Note

PathLike: TypeAlias = str | os.PathLike[str]
Spelling: TypeAlias = Callable[[Mapping[str, Any]], str]

_MOST_OFFERED = 3
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz", ".zip", ".tar")
# UTF-32 first: its little-endian mark begins like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


class FileError(InputError):
    """A fault in a file. The message names the file, and the line where there is one."""


@dataclass
class Source:
    """A file's contents. `guesses` and `notes` collect what the readers decide about it: notes
    are the guesses that the user should hear of without asking. `spell` writes options as the user
    gives them, and `tell` shows progress."""

    name: str
    data: bytes
    encoding: str | None = None
    spell: Spelling = as_keywords
    tell: Tell = lambda describe: None
    guesses: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    document: Any = None
    """The text as JSON, once `records.load` has parsed it."""
    _text: str | None = None

    @classmethod
    def open(
        cls,
        path: PathLike,
        encoding: str | None = None,
        member: str | None = None,
        spell: Spelling = as_keywords,
    ) -> "Source":
        """The file at `path`, or standard input for "-". Compression is undone, and of an archive
        the `member` is taken, or else the largest file."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"expected the path of a file, not {type(path).__name__}")
        name = os.fspath(path)
        try:
            if name == "-":
                name, data = "standard input", archives.read_all(sys.stdin.buffer, name)
            elif Path(name).expanduser().is_dir():  # Windows would say that permission is denied.
                raise FileError(f"{name}: this is a directory, not a file")
            else:
                with Path(name).expanduser().open("rb") as file:
                    limits.BYTES.check(os.fstat(file.fileno()).st_size, f"{name} has")
                    data = archives.read_all(file, name)
            data = archives.decompressed(data, name)
        except archives.DAMAGE as error:
            reason = getattr(error, "strerror", None) or f"damaged compressed file ({error})"
            raise FileError(f"{name}: {reason}") from None
        source = cls(name, data, encoding, spell)
        with source.read_by_library("as an archive"):
            source._unpack(member)
        return source

    @property
    def suffix(self) -> str:
        """The extension in lower case, without that of the compression."""
        suffixes = Path(self.guesses.get("member", self.name).lower()).suffixes
        return next((s for s in reversed(suffixes) if s not in _PACKED_SUFFIXES), "")

    @property
    def text(self) -> str:
        """The decoded contents, with every line end as \\n."""
        if self._text is None:
            text = self._decoded().replace("\ufeff", "").rstrip("\x1a")
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            if "\0" in text:
                line = text.count("\n", 0, text.index("\0")) + 1
                raise self.error("this is not text: it holds a NUL byte", line)
            if text.startswith("```") and text.rstrip().endswith("\n```"):
                # Pasted with its Markdown fence.
                text = text.rstrip()[text.index("\n") : -3]
            self._text = text
        return self._text

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, stripped and with their numbers."""
        for number, line in enumerate(self.text.split("\n"), 1):
            if stripped := line.strip():
                yield number, stripped

    def error(self, message: str, line: int | None = None, /, **options: Any) -> FileError:
        """A refusal. `options` are those with which the file could be read."""
        where = f"{self.name}, line {line}" if line else self.name
        return FileError(f"{where}: {self.with_hint(message, options)}")

    def doubt(self, message: str, /, **options: Any) -> None:
        """A note. `options` are those that give the other reading."""
        self.notes.append(Note(self.with_hint(message, options)).offering(**options))

    def with_hint(self, message: str, options: Mapping[str, Any]) -> str:
        return f"{message}, try: {self.spell(options)}" if options else message

    @contextmanager
    def named_in_errors(self) -> Iterator[None]:
        """Put the file's name before errors from the model."""
        try:
            yield
        except FileError:
            raise
        except TooLarge as error:
            raise TooLarge(f"{self.name}: {error}") from None
        except InputError as error:
            raise self.error(str(error)) from None

    @contextmanager
    def read_by_library(self, what: str, line: int | None = None) -> Iterator[None]:
        """Other people's parsers raise all sorts of errors on a damaged file."""
        try:
            yield
        except InputError:
            raise
        except Exception as error:
            raise self.error(f"not valid {what}: {str(error)[:200] or repr(error)}", line) from None

    def _unpack(self, wanted: str | None) -> None:
        members = archives.members(self.data)
        if members is None:
            return
        fitting = [m for m in members if wanted in (m.name, m.name.rpartition("/")[2])]
        if wanted is None:
            fitting = list(filter(archives.holds_data, members)) or members
        if not fitting:
            held = ", ".join(shown(member.name) for member in members[:8]) or "nothing"
            raise self.error(f"the archive has no {shown(wanted) if wanted else 'file'}: {held}")
        taken, *others = fitting
        for other in others[:_MOST_OFFERED]:
            about = f"{shown(taken.name)} is read, of {len(fitting):,} files in the archive"
            self.doubt(f"{about}; for another", member=other.name)
        self.data = archives.decompressed(archives.read_all(taken.open(), self.name), self.name)
        self.guesses["member"] = taken.name

    def _decoded(self) -> str:
        encoding = self.encoding or self._evident_encoding()
        try:
            text = self.data.decode(encoding or "utf-8")
        except LookupError:
            raise InputError(f"there is no text encoding {encoding!r}") from None
        except UnicodeError as error:
            start = getattr(error, "start", 0)
            line = self.data.count(b"\n", 0, start) + 1
            if encoding is not None:
                raise self.error(f"not valid {encoding}; name another encoding", line) from None
            mended = self.data.decode(errors="replace")
            if 2 * mended.count("\ufffd") < len(mended) - len(mended.encode("ascii", "ignore")):
                raise self.error("a stray byte in a UTF-8 file; mend it", line) from None
            # Which code page a file is in cannot be seen. Any choice keeps values distinct.
            undefined = any(byte in self.data for byte in b"\x81\x8d\x8f\x90\x9d")
            encoding = "latin-1" if undefined else "cp1252"
            read_as = f"line {line} is not UTF-8, so read as {encoding}"
            self.doubt(f"{read_as}; for another code page", encoding="cp1250")
            text = self.data.decode(encoding)
        self.guesses["encoding"] = encoding or "utf-8"
        return text

    def _evident_encoding(self) -> str | None:
        for mark, encoding in _MARKS.items():
            if self.data.startswith(mark):
                return encoding
        even, odd = self.data[0:400:2], self.data[1:400:2]
        for encoding, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
            if 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low):
                return encoding
        return None


def shown(text: str) -> str:
    """A piece of a file, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:39] + "…")
