"""Check each Python file in a folder with `workbench verify`, and print a table of the results.

    python grade.py FOLDER [OPTIONS OF VERIFY]

Each file must define `reduction`. Its full report is saved beside it, as NAME.report.json.
"""

import json
import subprocess
import sys
from pathlib import Path

SECONDS = 120


def grade(file: Path, options: list[str]) -> tuple[str, str]:
    """The status, and the reason for it."""
    command = [sys.executable, "-m", "workbench", "verify", f"{file.resolve()}:reduction", "--json"]
    try:
        done = subprocess.run(
            [*command, "--timeout", str(SECONDS), *options],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=3 * SECONDS,
        )
        report = json.loads(done.stdout)
    except subprocess.TimeoutExpired:
        return "error", "it did not end"
    except ValueError:
        return "error", done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    file.with_suffix(".report.json").write_bytes(done.stdout)
    if found := report["counterexample"]:
        return report["status"], f"{found['obligation']}: {found['message']}"
    counts = f"{report['yes']} YES, {report['no']} NO, {report['skipped']} assumed away"
    return report["status"], counts


if __name__ == "__main__":
    if not sys.argv[1:] or not (files := sorted(Path(sys.argv[1]).glob("*.py"))):
        sys.exit(f"name a folder that holds .py files\n\n{__doc__}")
    for file in files:
        status, reason = grade(file, sys.argv[2:])
        # Students' text must not steer the terminal.
        line = "".join(
            c if c.isprintable() else "?" for c in f"{file.stem:20} {status:13} {reason}"
        )
        print(line.encode("ascii", "backslashreplace").decode(), flush=True)
