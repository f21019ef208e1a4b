"""Checking a reduction against the judges of its two problems, and shrinking what fails."""
