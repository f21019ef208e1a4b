"""Decision problems: the two ends of a reduction."""
