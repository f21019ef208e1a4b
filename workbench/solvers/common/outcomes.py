"""What compiled code can return to Python, or one step of it to the next."""

PAUSED = 0
"""Its turn is over. Call it again."""
REFUTED = 1
"""No solution is left."""
STABLE = 2
"""No bound finds anything more."""
PAIRED = 3
"""The same, and the question has come down to pairs of attributes (see pruning/pairs.py)."""
CHANGED = 4
"""A bound has found something that the others should see."""
FOUND = 5
"""It has a solution."""
FULL = 6
"""It needs larger arrays."""
DONE = 7
"""It has been through everything."""
