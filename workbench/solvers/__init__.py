"""Exact methods for the rule-existence question. `methods` lists them."""
