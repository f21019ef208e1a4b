"""From measurements to curves, and from a curve to its law of growth."""
