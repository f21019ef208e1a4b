"""The board on which a child writes the stage that it is in, and its parent reads it.

A check begins a million stages, and a message for each would cost more than the work. So they go
into a small file that both map into memory, and the parent looks only now and then.
"""

import mmap
import pickle
import struct
from pathlib import Path

from workbench.processes.tasks import Stage

_BYTES = 1 << 16
_COUNT = struct.Struct("q")
"""How many times a stage has begun. The latest stage follows, pickled."""


class Board:
    def __init__(self, folder: str) -> None:
        """The parent's comes first, and makes the file."""
        path = Path(folder, ".stage")
        if not path.exists():
            path.write_bytes(bytes(_BYTES))
        with path.open("r+b") as file:
            self._memory = mmap.mmap(file.fileno(), _BYTES)
        self._written: Stage | None = None
        self._count = 0

    def write(self, stage: Stage) -> None:
        if stage is not self._written and stage != self._written:
            pickled = pickle.dumps(stage)
            self._memory[_COUNT.size : _COUNT.size + len(pickled)] = pickled
            self._written = stage
        self._count += 1
        _COUNT.pack_into(self._memory, 0, self._count)

    @property
    def count(self) -> int:
        return int(_COUNT.unpack_from(self._memory)[0])

    def read(self) -> Stage | None:
        """None if the child is writing just now."""
        written = self._memory[_COUNT.size :]
        if written != self._memory[_COUNT.size :]:
            return None
        try:
            stage = pickle.loads(written)
        except Exception:  # Half of one pickle and half of another can raise anything.
            return None
        return stage if isinstance(stage, Stage) else None

    def close(self) -> None:
        self._memory.close()
