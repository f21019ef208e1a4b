"""A workbench for the complexity of inducing association rules."""

from workbench import former_names as _former_names
from workbench.formats import read_database, read_graph, read_problem, write_csv, write_problem
from workbench.model import (
    Answer,
    AtLeast,
    AtMost,
    Attribute,
    Condition,
    Confidence,
    Counts,
    Database,
    Equals,
    Gain,
    In,
    Index,
    InputError,
    Laplace,
    NotApplicable,
    NotEquals,
    NotIn,
    Problem,
    Proof,
    RankedRule,
    Rule,
    Support,
    TooLarge,
    TopRules,
    bot,
)
from workbench.model.frozen import Displayable as _Displayable
from workbench.model.frozen import to_html as _to_html
from workbench.questions import Classification, best, classify, encode, longest, solve, top_rules
from workbench.solvers.common.transposition import transpose, transpose_problem

__all__ = [
    "Answer",
    "AtLeast",
    "AtMost",
    "Attribute",
    "Classification",
    "Condition",
    "Confidence",
    "Counts",
    "Database",
    "Equals",
    "Gain",
    "In",
    "Index",
    "InputError",
    "Laplace",
    "NotApplicable",
    "NotEquals",
    "NotIn",
    "Problem",
    "Proof",
    "RankedRule",
    "Rule",
    "Support",
    "TooLarge",
    "TopRules",
    "best",
    "bot",
    "classify",
    "encode",
    "longest",
    "read_database",
    "read_graph",
    "read_problem",
    "solve",
    "top_rules",
    "transpose",
    "transpose_problem",
    "write_csv",
    "write_problem",
]

_former_names.keep()


@_to_html.register
def _render_once_loaded(shown: _Displayable) -> str | None:
    """Load the notebook renderers only when something is first shown."""
    import workbench.display  # noqa: F401

    render = _to_html.dispatch(type(shown))
    return None if render is _render_once_loaded else render(shown)
