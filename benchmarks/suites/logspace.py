"""Work bits and time of the log-space methods, also as the rows grow longer."""

from workbench.experiments import Experiment, Ladder, families


def suite(quick: bool) -> list[Experiment]:
    plans = [
        ("sparse", "sparse", families.sparse_problems, Ladder(8, factor=2, cap=1024), "rows"),
        (
            "fixed schema",
            "fixed-schema",
            families.fixed_schema_problems,
            Ladder(16, factor=4, cap=65536),
            "rows",
        ),
        (
            "long rows",
            "sparse",
            families.long_row_problems,
            Ladder(10, step=1, cap=20),
            "items in a row",
        ),
    ]
    return [
        Experiment(
            f"{name}, {verdict}",
            family(verdict),
            list(sizes)[:2] if quick else sizes,
            [method],
            seeds=1 if quick else 3,
            timeout=20,
            expected=verdict,
            unit=unit,
        )
        for name, method, family, sizes, unit in plans
        for verdict in ("no", "yes")
    ]


experiments = suite(quick=False)
