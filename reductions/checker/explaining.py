"""What is shown beside the smallest counterexample, so that the verdict is fair to its author."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from reductions.checker.cases import Plan, all_cases
from reductions.checker.findings import Counterexample, ends_of
from reductions.checker.obligations import DECISIVE
from reductions.checker.smallest import Smallest
from reductions.problems.base import DecisionProblem, Parts, overrides
from reductions.problems.parts import length
from workbench.processes.tasks import Done

_WRONG_ANSWERS = frozenset({"yes-to-yes", "no-to-no"})


@dataclass
class Explanation:
    """Call the methods with the smallest counterexample. They add to `notes`."""

    smallest: Smallest
    plan: Plan
    groups: Sequence[Sequence[Parts]]
    """The small cases."""
    notes: list[str] = field(default_factory=list)
    only_corners_fail: bool = False

    def larger(self, first: Counterexample) -> Counterexample | None:
        """A counterexample that is no corner case, if the `first` is one, or may be. A fault in a
        corner can hide another in the idea itself."""
        instance = ends_of(first)[0].instance
        is_a_corner = self.smallest.is_a_corner(first)
        if overrides(self.smallest.link.source, DecisionProblem.degenerate):
            if not is_a_corner:
                return None
            search = replace(self.smallest, least_length=0)
        else:  # We cannot know its corners, so we ask for plainly more.
            search = replace(self.smallest, least_length=length(instance) + 3)
            is_long = (length(case) >= length(instance) + 3 for g in self.groups for case in g)
            if is_a_corner and not any(is_long):
                search = replace(self.smallest, least_length=0)

        found = None
        if first.obligation == "valid-instance":  # A wrong answer says more than a second crash.
            found = search.first_failure(self.groups, _WRONG_ANSWERS)
        found = found or search.first_failure(self.groups, DECISIVE | {first.obligation})
        if found is None and is_a_corner:
            self.only_corners_fail = True
            self.notes.append("of the inputs tried, only degenerate ones fail in this way")
        return found and search.shrunk(found)

    def point_to_a_narrower_source(self, first: Counterexample) -> None:
        """A reduction may be right for a special case, while its author names the general one."""
        narrower = self.smallest.link.source._narrower()
        if narrower is None or first.obligation not in DECISIVE:
            return
        problem, inputs = narrower
        if problem.invalid(*ends_of(first)[0].instance) is None:
            return
        listed = self.smallest.sandbox.call(self.smallest.run, all_cases, self.plan, problem)
        if not isinstance(listed, Done):
            return
        advice = f"if it is meant for those, its source is {problem.name}"
        other = self.smallest.first_failure(listed.value.groups, DECISIVE)
        if other is None:
            self.notes.append(f"it gave right answers on all inputs with {inputs}; {advice}")
        elif first.obligation == "valid-instance":
            self.notes.append(f"it may expect {inputs}; {advice}, but it fails there too")
