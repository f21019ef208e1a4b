"""Scaling experiments: run under limits, store, fit and plot. See docs/experiments.md."""

from workbench.experiments.command import Command
from workbench.experiments.experiment import Experiment
from workbench.experiments.growth.fitting import Fit, fit
from workbench.experiments.ladder import Ladder
from workbench.experiments.results import Disagreement, Results, load_results
from workbench.experiments.running.runner import run_suite

__all__ = [
    "Command",
    "Disagreement",
    "Experiment",
    "Fit",
    "Ladder",
    "Results",
    "fit",
    "load_results",
    "run_suite",
]
