"""Run the project's suites, going on from whatever is recorded, and plot them.

python benchmarks/run.py [--quick] [--jobs N] [--scheduler ADDRESS] [--out FOLDER] [SUITE ...]
"""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from workbench import InputError
from workbench.display.style import save
from workbench.experiments import Disagreement, run_suite
from workbench.experiments.figures.separation import separation_figure
from workbench.experiments.figures.side_figures import reductions_figure

ROOT = Path(__file__).parents[1]
SUITES = [
    "twins",
    "separation",
    "p_vs_np",
    "logspace",
    "circuits",
    "threshold",
    "peers",
    "np",
]
FIGURES = {"twins": separation_figure, "separation": reductions_figure}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=", ".join(SUITES))
    parser.add_argument("--quick", action="store_true", help="small sizes, to check that all runs")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--scheduler")
    parser.add_argument("--out", type=Path, help="default: out/full or out/quick")
    options = parser.parse_args()
    for name in set(options.suites) - set(SUITES):
        parser.error(f"there is no suite {name!r}")
    folder = options.out or ROOT / "out" / ("quick" if options.quick else "full")
    sys.path.insert(0, str(ROOT))
    for name in options.suites or SUITES:
        experiments = import_module(f"benchmarks.suites.{name}").suite(options.quick)
        path = folder / f"{name}.jsonl"
        try:
            results = run_suite(experiments, path, jobs=options.jobs, scheduler=options.scheduler)
        except (InputError, Disagreement) as error:
            sys.exit(f"{name}: {error}")
        print(f"{results}\n", flush=True)
        for record in results:
            if record["status"] == "error":
                sys.exit(f"{record['experiment']}, {record['method']}: {record['error']}")
        if name in FIGURES and not options.quick:
            save(FIGURES[name](results), path.with_suffix(".png"))
        else:
            results.plot(path.with_suffix(".png"), scale="semilog" if name == "np" else "both")


if __name__ == "__main__":
    main()
