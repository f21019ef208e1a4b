"""Running a user's code in child processes, under limits on time and memory.

The runner of experiments and the checker of reductions both use the `Supervisor`. It guards against
mistakes, not against malice: the code has all of the user's rights.
"""
