"""Size limits, checked before anything is allocated. docs/formats.md lists them."""

from typing import NamedTuple

from workbench.model.errors import TooLarge


class Limit(NamedTuple):
    most: int
    unit: str

    def check(self, amount: int, what: str) -> None:
        """Refuse `amount` if it is too much. `what` reads on, as in "the header claims"."""
        if amount > self.most:
            shown = f"{amount:,}" if amount < 10**24 else f"over 2^{amount.bit_length() - 1}"
            raise TooLarge(f"{what} {shown} {self.unit}; the limit is {self.most:,}")


NODES = Limit(1_000_000, "nodes")
EDGES = Limit(10_000_000, "edges")
ROWS = Limit(20_000_000, "rows")
ATTRIBUTES = Limit(2_000_000, "attributes")
CELLS = Limit(200_000_000, "cells")
BYTES = Limit(1_000_000_000, "bytes")
DIGITS = Limit(1_000, "digits")
LITERALS = Limit(50_000_000, "literals")
PROOF = Limit(100_000_000, "bytes")
