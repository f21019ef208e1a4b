"""What the methods share: the run, the flat table, the frontier, and compiling."""
