"""The suite `separation` once more, with other seeds."""

import sys
from pathlib import Path

from workbench.experiments import Experiment

sys.path.insert(0, str(Path(__file__).parents[2]))
from benchmarks.suites import separation


def suite(quick: bool) -> list[Experiment]:
    return separation.suite(quick, seeds=range(3, 6))


experiments = suite(quick=False)
