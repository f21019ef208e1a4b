"""A fresh child. It reads tasks from its standard input, and answers on its standard output."""

import os

from workbench.processes.worker import Worker

if __name__ == "__main__":
    Worker(
        os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"), os.environ["TMPDIR"], forked=False
    ).serve(None)
