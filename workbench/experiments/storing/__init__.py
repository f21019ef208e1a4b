"""The results file, and the fingerprints by which it knows the code that it measured."""
