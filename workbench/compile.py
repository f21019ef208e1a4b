"""`python -m workbench.compile` compiles every search now, so that no question has to."""

import sys

from workbench import Database, top_rules
from workbench.questions.warm_up import warm_up
from workbench.solvers.common.jit import Entry, eagerly

if __name__ == "__main__":
    warm_up("search")
    with eagerly():
        top_rules(Database.from_baskets([["a", "b"], ["a", "b"], ["c"]]))
    if Entry.is_barred:
        sys.exit("nothing was compiled")
