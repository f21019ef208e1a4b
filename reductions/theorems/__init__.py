"""The paper's reductions from CLIQUE. Each makes a node a column and an edge a row, so that a rule
leaves out the nodes of a clique.

    support.py        Theorems 3.1 and 3.2: start here
    confidence.py     Theorem 3.4
    gain_laplace.py   Theorems 3.5 and 3.6
    fixed_support.py  Theorem 6.1

`construction.py` has what they share, `padding.py` makes them right on every graph, and `tables.py`
turns their rows into a database.
"""
