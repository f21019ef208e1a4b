import pytest

from workbench.solvers import pruning
from workbench.solvers.search import baskets, tree


@pytest.fixture
def short_turns(monkeypatch):
    """Compiled code pauses wherever it can."""
    for module in (pruning, tree, baskets):
        monkeypatch.setattr(module, "turn_length", lambda one_pass, spent: 1)
