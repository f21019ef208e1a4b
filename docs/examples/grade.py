"""python grade.py FOLDER [OPTIONS] is `workbench grade FOLDER [OPTIONS]`."""

import sys

from workbench.cli import main

if __name__ == "__main__":
    sys.exit(main(["grade", *sys.argv[1:]]))
