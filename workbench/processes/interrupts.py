"""Holding Ctrl-C back, and using the same signal to end code that cannot go to a child."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C until a short block is over, for work that must not be left half done."""
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(previous):
        yield
        return
    pressed = []
    signal.signal(signal.SIGINT, lambda *details: pressed.append(details))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if pressed:
        previous(*pressed[0])


@contextmanager
def stopped_after(seconds: float | None, message: str) -> Iterator[None]:
    """Raise TimeoutError in the block, and again if it catches that. Windows has no alarm signal,
    so a thread sends SIGINT. Like Ctrl-C, it stops only Python code on the main thread."""
    previous = signal.getsignal(signal.SIGINT)
    on_main = threading.current_thread() is threading.main_thread()
    if seconds is None or not (0 < seconds < 1e6 and on_main and callable(previous)):
        yield
        return
    over, late = threading.Event(), threading.Event()

    def handle(number: int, frame: FrameType | None) -> None:
        if not late.is_set():
            previous(number, frame)
        elif not over.is_set():
            raise TimeoutError(message)

    def keep_time() -> None:
        while not over.wait(0.1 if late.is_set() else seconds):
            late.set()
            if sys.platform == "win32":
                signal.raise_signal(signal.SIGINT)
            else:
                signal.pthread_kill(main_thread, signal.SIGINT)

    main_thread, timer = threading.get_ident(), threading.Thread(target=keep_time, daemon=True)
    signal.signal(signal.SIGINT, handle)
    timer.start()
    try:
        yield
    finally:
        over.set()
        timer.join()
        signal.signal(signal.SIGINT, previous)
