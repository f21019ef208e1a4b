"""One search on several threads. Compiled code releases Python's lock, so they really run at once.

The search is cut into *pieces*, each a whole search with its own arrays and a part of the tree.
Threads give turns to whichever pieces are waiting. When those run short, a piece gives away what is
left nearest to its root, as in work stealing (Blumofe and Leiserson, 1999).
"""

import threading
from collections import deque

from workbench.model import Problem, Rule
from workbench.solvers.common.run import Run
from workbench.solvers.search.contender import Contender, Divisible

_LONGEST_ROUND = 200_000_000
"""The most work for each thread in one turn of the team. At its end they wait for each other."""


class Team(Contender):
    def __init__(self, search: Divisible, run: Run) -> None:
        self.price, self.cost, self._run = search.price, search.cost, run
        self._waiting, self._busy = deque([search]), 0
        self._found: list[Rule] = []
        """Several pieces may find a solution at once, and none will find it again."""
        self._changed = threading.Condition()
        self._until = 0

    def turn(self) -> Rule | None:
        if not self._found:
            each = min(self.cost // self.price // 4, _LONGEST_ROUND)
            self._until = self._run.work + each * self._run.jobs + 1
            self._run.together(self._work, self._run.jobs)
        self.refuted = not self._waiting and not self._found
        return self._found.pop() if self._found else None

    def go_on_to(self, harder: Problem, best: Rule | None) -> None:
        self._found = [rule for rule in self._found if harder.is_solved_by(rule)]
        for piece in self._waiting:
            piece.go_on_to(harder, best)

    def _work(self) -> None:
        while (piece := self._next_piece()) is not None:
            pieces, rule = [piece], None
            try:
                rule = piece.turn()
                # One more than there are threads, so that none has to wait when a piece ends.
                are_few = len(self._waiting) + self._busy <= self._run.jobs
                if are_few and rule is None and not piece.refuted and (part := piece.split()):
                    pieces.append(part)
            finally:
                with self._changed:
                    self._busy -= 1
                    self._waiting += [each for each in pieces if not each.refuted]
                    if rule is not None:
                        self._found.append(rule)
                    self._changed.notify_all()

    def _next_piece(self) -> Divisible | None:
        """None once the team's turn is over."""
        with self._changed:
            while (
                not self._found and self._run.work < self._until and (self._waiting or self._busy)
            ):
                if self._waiting:
                    self._busy += 1
                    return self._waiting.popleft()
                self._changed.wait(0.05)
                self._run.check(0)
        return None
