"""Checking a reduction against the judges of its two problems, and shrinking what fails.

A problem's *judge* decides its instances. An *obligation* is one thing that a reduction must get
right, such as mapping YES to YES. `verification.py` holds the plan of a check: start there.
"""
