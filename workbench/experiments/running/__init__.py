"""Running experiments: what to measure next, where, and what need not be measured again."""
