"""Work bits and time of the log-space methods, and the cliff where rows outgrow log |I|."""

from workbench.experiments import Experiment, families


def suite(quick: bool) -> list[Experiment]:
    plans = [
        ("sparse", "sparse", families.sparse_problems, [2**i for i in range(3, 11)], "rows"),
        (
            "fixed schema",
            "fixed-schema",
            families.fixed_schema_problems,
            [4**i for i in range(2, 9)],
            "rows",
        ),
        ("long rows", "sparse", families.long_row_problems, range(10, 21), "items in a row"),
    ]
    return [
        Experiment(
            f"{name}, {verdict}",
            family(verdict),
            sizes[:2] if quick else sizes,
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
