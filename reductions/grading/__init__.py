"""Grading a folder of reductions. Start at `folder.py`."""
