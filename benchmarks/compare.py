"""Our speed beside the peers', as ratios from one run. Fails if any answers disagree.

    python benchmarks/compare.py [SECTION ...]

The public files are found through WORKBENCH_DATA.
"""

import runpy
import sys
from pathlib import Path

from workbench.experiments.running.machine import environment

sys.path.insert(0, str(Path(__file__).parents[1]))
from benchmarks.comparisons import cliques, limits, release, rules, scale, tables

SECTIONS = {
    section.__name__: section
    for section in (
        release.first_answer,
        release.dense,
        release.losses,
        release.cores,
        release.verifying,
        cliques.clique_command,
        cliques.cliques,
        cliques.large_graphs,
        cliques.graphs,
        cliques.sat,
        limits.anytime,
        limits.overruns,
        tables.baskets,
        tables.tables,
        tables.penguins,
        rules.rules,
        rules.rules_command,
        scale.scale,
        scale.decimals,
        scale.sparse_frame,
        scale.commands,
    )
}


def main(names: list[str]) -> None:
    for name in set(names) - set(SECTIONS):
        sys.exit(f"there is no section {name!r}; choose from {', '.join(SECTIONS)}")
    print(environment())
    runpy.run_module("workbench.compile", run_name="__main__")
    for name in names or SECTIONS:
        print(f"\n### {SECTIONS[name].__doc__}\n")
        for number, line in enumerate(SECTIONS[name]()):
            cells = (f"{x:.3g}" if isinstance(x, float) else x for x in line)
            print("|", " | ".join(map(str, cells)), "|", flush=True)
            if number == 0:
                print("|---" * len(line) + "|")


if __name__ == "__main__":
    main(sys.argv[1:])
