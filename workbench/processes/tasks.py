"""What a child process is asked to do, and how that can end."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from workbench.model import InputError


class Task(NamedTuple):
    """A child calls `function(worker, *arguments)`, and may hold `memory` bytes meanwhile."""

    function: Callable[..., Any]
    arguments: Sequence[Any]
    memory: int
    kind: Hashable = None
    """Only tasks of one kind share a child."""


class Stage(NamedTuple):
    """A part of a task, which the task announces before it begins, with a limit of its own."""

    name: str
    seconds: float = math.inf
    by_the_wall: bool = False
    """Does every second count? Otherwise, time spent waiting for a core does not."""
    details: Any = None
    """Whatever the task's owner needs to know if the stage is stopped."""


class Cause(Enum):
    """Why a task was stopped."""

    TIME = "it computed for too long"
    BLOCKED = "it waited for too long, and not for a core"
    MEMORY = "it took too much memory"
    CRASH = "its process ended"


class Done(NamedTuple):
    value: Any
    facts: dict[str, Any]
    """What the task reported on the way."""
    peak_memory: int
    """In the last stage, by samples."""
    blocked: Counter[str]
    """The seconds for which the stages of each name were blocked."""


class Stopped(NamedTuple):
    stage: Stage
    cause: Cause
    why: str
    """In words that read on from the stage's name, with the user's line if it is known."""
    facts: dict[str, Any]
    peak_memory: int
    in_a_fork: bool
    in_doubt: bool = False
    """The fork may be to blame, and the task could not be repeated in a fresh process."""


Outcome: TypeAlias = Done | Stopped


class CannotBeSent(InputError):
    """Something cannot be pickled, or a fresh process cannot unpickle it."""
