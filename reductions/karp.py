"""What a reduction between any two problems is: a construction, and two maps of certificates."""

from typing import Any


class KarpReduction:
    """Subclass this, name the two problems, and write `construct`. The rest is optional.

    Each method takes the source's instance as its first arguments: `graph, k` for CLIQUE, and
    `clauses` for 3-SAT.
    """

    source: Any = "clique"
    """A problem's name, such as "3-sat" or "vertex-cover", or a `DecisionProblem`."""
    target: Any = "rule"

    @property
    def name(self) -> str:
        return type(self).__name__

    def construct(self, *instance: Any) -> Any:
        """In polynomial time, an instance of the target that has the same answer."""
        raise NotImplementedError

    def forward(self, *instance_and_certificate: Any) -> Any:
        """A certificate of the constructed instance, from one of the given instance."""
        raise NotImplementedError

    def backward(self, *instance_and_certificate: Any) -> Any:
        """A certificate of the given instance, from any one of the constructed instance."""
        raise NotImplementedError

    def assumes(self, *instance: Any) -> bool:
        """Is the reduction meant for this input? `verify` skips the others."""
        return True
