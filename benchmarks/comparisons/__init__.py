"""The sections of `make compare`. Each yields a header, and then the lines of a table."""
