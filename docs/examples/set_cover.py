from itertools import combinations

from reductions import DecisionProblem, KarpReduction
from workbench import Confidence, Database, Problem, Support


class SetCover(DecisionProblem):  # Do at most k of the named sets cover 0, …, n − 1?
    def judge(self, n, sets, k):
        choices = (c for size in range(k + 1) for c in combinations(sets, size))
        return next((c for c in choices if self.check(n, sets, k, c)), None)

    def check(self, n, sets, k, names):
        return len(names) <= k and all(any(x in sets[s] for s in names) for x in range(n))

    def random(self, size, rng):
        sets = {f"S{j}": {x for x in range(size) if rng.random() < 0.4} for j in range(size)}
        return size, sets, rng.randint(0, size // 2 + 1)

    def shrink(self, n, sets, k):
        yield from ((n, {s: sets[s] for s in sets if s != out}, k) for out in sets)
        if n > 0:
            yield n - 1, {s: sets[s] - {n - 1} for s in sets}, k


class CoverToRule(KarpReduction):
    source = SetCover()

    def construct(self, n, sets, k):
        # An element is a counterexample, until a set that holds it is in the body.
        rows = [["any", *(s for s in sets if x not in sets[s])] for x in range(n)]
        # Each set in the body costs one of these rows. The empty row makes no item trivial.
        rows += [["any", "ok", *(s for s in sets if s != out)] for out in [*sets, None]] + [[]]
        support = f"{max(len(sets) - k, 0) + 1}/{len(rows)}"
        db = Database.from_baskets(rows)
        return Problem(db, Confidence(), 2, 1, also={Support(): support}, head="ok")

    def backward(self, n, sets, k, rule):
        return [s for s in sets if s in rule.attributes]
