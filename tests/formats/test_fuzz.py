"""Any bytes give a result, or our own error with the file's name."""

import random
from pathlib import Path

import pytest

from tests.formats.test_graphs import FILES
from tests.formats.test_tables import ARFF, CLEAN, EUROPEAN
from workbench import InputError
from workbench.formats.graphs import parse_graph
from workbench.formats.options import Options
from workbench.formats.source import Source
from workbench.formats.tables import parse

INSTANCE = (Path(__file__).parents[1] / "samples/instance-v1.json").read_text()
TABLES = [
    CLEAN,
    EUROPEAN,
    ARFF,
    INSTANCE,
    "a,b,c\na\n",
    "1 2\n3\n",
    "@ITEM=1=a\n1 2\n",
    "T,\n,\na,b\n1,\n",
]
GRAPHS = [*FILES, "Bw\n:Fa@x^\n", 'graph [ node [ id 1 label "a" ] edge [ source 1 target 1 ] ]']
PIECES = [
    *(bytes([byte]) for byte in b"\0\xff\n\r\t ,;\"'{}[]%#@?-.01e/~"),
    *(word.encode() for word in ["1e999999", "9" * 5000, "²", "٣", "null", "true", "[]", "NaN"]),
]


def damaged(rng, samples):
    sample = rng.choice(samples)
    data = bytearray(sample.encode() if isinstance(sample, str) else sample)
    if rng.random() < 0.15:
        return b"".join(rng.choices(PIECES[:-7], k=rng.randrange(12)))
    for _ in range(rng.randint(1, 4)):
        at = rng.randint(0, len(data))
        data[at : at + rng.choice([0, 0, 1, 1, 3, 50])] = rng.choice(
            [*PIECES, b"", rng.randbytes(2)]
        )
    return bytes(data)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("reader", "samples"), [(parse, TABLES), (parse_graph, GRAPHS)])
def test_any_bytes(reader, samples, seed):
    rng, read, refused = random.Random(seed), 0, []
    for _ in range(1500):
        data = damaged(rng, samples)
        options = Options(header=rng.choice([None, None, None, True, False]))
        try:
            reader(Source(rng.choice(["fuzzed", "fuzzed", "fuzzed.csv"]), data), options)
            read += 1
        except InputError as error:
            refused.append(str(error))
        except Exception as error:
            error.add_note(repr(data[:400]))
            raise
    assert all(message.startswith("fuzzed") for message in refused)
    assert min(read, len(refused)) > 200
