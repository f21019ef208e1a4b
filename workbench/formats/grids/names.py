"""What a column's name, or the look of its cells, says about its part in the file."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

_SERIAL = re.compile(r"(\D{0,20}?)(\d{1,30})(?:\.0)?\D?")
_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}([ T]\d\d?:[\d:.+-]+\w*)?|\d\d?:\d\d(:\d\d)?")
_KEY = r"(id|no|nr|num|number|nbr|key|code)"

ID = re.compile(rf"(row|edge|record)?{_KEY}|index|row|edge|")
ORDER = re.compile(
    r"(order|transaction|trans|txn?|tid|invoice|basket|receipt|bill|cart|session|purchase|sale"
    rf"|bestellung|bon|commande|pedido){_KEY}?"
)
CUSTOMER = re.compile(rf"(customer|cust|member|user|client|shopper|kunde){_KEY}?")
ITEM = re.compile(
    r"(item|product|article|sku|stockcode|description|goods?|artikel|produkt|produit|producto)"
    rf"(name|description|title|{_KEY})?"
)
ITEMS = re.compile(
    r"(listof)?(items|itemids|products|articles|skus|goods|(item|product)(list|set)s?|baskets?"
    r"|transactions?)(bought|purchased)?"
)
CONTEXT = re.compile(rf".*(date|time|timestamp)|day|(store|shop|branch|till|register){_KEY}?")


def plain(name: str) -> str:
    """A name without case, spaces and punctuation.

    >>> plain("Order_ID"), plain("Item(s)")
    ('orderid', 'items')
    """
    return re.sub(r"[\W_]", "", name.lower())


def are_ids(cells: Collection[str]) -> bool:
    """Are these numbers, all after the same prefix if any, like T1, T2, T7?"""
    matches = [_SERIAL.fullmatch(cell) for cell in cells]
    return len({match and match[1] for match in matches}) == 1 and all(matches)


def are_dates(cells: Collection[str]) -> bool:
    return bool(cells) and all(map(_DATE.fullmatch, cells))


def are_numbered(names: Sequence[str]) -> bool:
    """Are these names like V1, V2, V3 or 0, 1, 2?"""
    if len(names) < 2 or not are_ids(names):
        return False
    numbers = [int(match[2]) for name in names if (match := _SERIAL.fullmatch(name))]
    return numbers[0] <= 2 and all(a + 1 == b for a, b in pairwise(numbers))
