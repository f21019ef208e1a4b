"""One module for each construction in the paper."""
