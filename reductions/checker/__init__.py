"""Checking a reduction against networkx, and shrinking what fails."""
