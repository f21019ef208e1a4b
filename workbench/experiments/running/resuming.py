"""Which stored measurements of an experiment still hold, and which must be made again."""

import logging
import platform
from collections.abc import Sequence
from typing import TypeAlias

from workbench.experiments.design import DEFAULT_MEMORY_MB, Design
from workbench.experiments.results import Results
from workbench.experiments.storing.fingerprint import fingerprint
from workbench.experiments.storing.records import Record
from workbench.model import InputError

Key: TypeAlias = tuple[int, int, str]
"""Size, seed and method."""

_log = logging.getLogger("workbench")


class Stored:
    """Raises InputError if good measurements come from code that has changed since."""

    def __init__(self, e: Design, records: Sequence[Record]) -> None:
        self.e = e
        self._make, self._expected = fingerprint(e.make), fingerprint(e.expected)[:8]
        self.methods = {name: fingerprint(method)[:8] for name, method in e.methods.items()}
        own = [r for r in records if r["experiment"] == e.name]
        self._keys = {_key(r) for r in own}
        measured = [r for r in own if r["status"] not in ("error", "skipped")]
        for record in {str(r.get("fingerprint")): r for r in measured}.values():
            self._check_instances(record)

        self._mended = {r["method"] for r in measured if self._method_changed(r)}
        for method in sorted(self._mended):
            went_wrong = any(r["status"] != "ok" for r in own if r["method"] == method)
            if not went_wrong and not Results(own).disagreements:
                raise self._refusal(
                    f"the code of the method {method!r}",
                    "give the method a new name, and the other measurements are kept",
                    next(r for r in measured if r["method"] == method),
                )
            _log.info("%s: %s has changed, and is measured anew", e.name, method)
        self.valid = {
            _key(r): r for r in own if r["method"] not in self._mended and self._still_holds(r)
        }
        if self.valid:
            _log.info("%s: going on from %d stored measurements", e.name, len(self.valid))

    def stamp(self, key: Key) -> Record:
        """The fields by which a new line says what made it, and which lines it replaces."""
        method = key[2]
        fields: Record = {"fingerprint": f"{self._make}-{self._expected}-{self.methods[method]}"}
        if method in self._mended:
            self._mended.remove(method)
            return fields | {"replaces": "method"}
        return fields | ({"replaces": "measurement"} if key in self._keys else {})

    def _check_instances(self, record: Record) -> None:
        e, parts = self.e, str(record.get("fingerprint")).split("-")
        if len(parts) == 3:
            now = {"make": self._make, "expected": self._expected}
            changed = " and ".join(
                name for name, old in zip(now, parts, strict=False) if now[name] != old
            )
        else:
            # Version 1 has one digest for both and the limits, and stores only the time limit.
            limits = ((record.get("timeout"), mb) for mb in (e.memory_mb, float(DEFAULT_MEMORY_MB)))
            same = any(parts[0] == fingerprint(e.make, *each, e.expected) for each in limits)
            changed = "" if same else "make, expected or memory_mb"
        if changed:
            raise self._refusal(changed, "give it a new name or a new results file", record)

    def _method_changed(self, record: Record) -> bool:
        now = self.methods.get(record["method"], "")
        return not str(record.get("fingerprint")).endswith(now)

    def _still_holds(self, record: Record) -> bool:
        if record["status"] == "timeout":
            return bool((record.get("timeout") or 0) >= self.e.timeout)
        if record["status"] == "memory":
            return bool(
                (record.get("memory_mb") or min(self.e.memory_mb, DEFAULT_MEMORY_MB))
                >= self.e.memory_mb
            )
        return bool(record["status"] != "error")

    def _refusal(self, what: str, advice: str, record: Record) -> InputError:
        then, now = (record.get("versions") or {}).get("python"), platform.python_version()
        if then and str(then).split(".")[:2] != now.split(".")[:2]:
            what += f", or only Python, from {then} to {now}"
        return InputError(
            f"the experiment {self.e.name!r} has changed since its results were stored: {what}; "
            + advice
        )


def _key(record: Record) -> Key:
    return record["size"], record["seed"], record["method"]
