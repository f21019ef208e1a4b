"""Any bytes give a result, or our own error with the file's name."""

import random
from pathlib import Path

import pytest

from tests.formats.laid_out import BASKETS, MORE_GRAPHS, MORE_TABLES
from tests.formats.test_graphs import FILES
from tests.formats.test_tables import ARFF, CLEAN, EUROPEAN
from workbench import InputError
from workbench.formats import graphs, tables
from workbench.formats.options import Options
from workbench.formats.source import Source

SAMPLES = Path(__file__).parents[1] / "samples"
INSTANCE = (SAMPLES / "instance-v1.json").read_text()
LAID_OUT = [path.read_bytes() for path in sorted((SAMPLES / "layouts").iterdir())]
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
TABLES += [*LAID_OUT, *(content for _, content, _ in [*BASKETS, *MORE_TABLES])]
GRAPHS += [*LAID_OUT, *(content for _, content, _ in MORE_GRAPHS)]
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


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("reader", "samples", "formats"),
    [(tables.parse, TABLES, tables.FORMATS), (graphs.parse_graph, GRAPHS, graphs.FORMATS)],
    ids=["tables", "graphs"],
)
@pytest.mark.sweep
def test_any_bytes(reader, samples, formats, seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng, read, refused = random.Random(seed), 0, []
    for _ in range(2000):
        path = Path(rng.choice(["fuzzed", "fuzzed", "fuzzed.csv", "fuzzed.tab", "fuzzed.graph"]))
        path.write_bytes(data := damaged(rng, samples))
        options = Options(
            header=rng.choice([None, None, None, True, False]),
            format=rng.choice([None] * 2 * len(formats) + formats),
            skip_columns=rng.choice([None] * 9 + [0, 1, 5]),
        )
        try:
            reader(Source.open(path), options)
            read += 1
        except InputError as error:
            refused.append(str(error))
        except Exception as error:
            error.add_note(f"{path}, {options}: {data[:400]}")
            raise
    assert [message for message in refused if not message.startswith("fuzzed")] == []
    assert min(read, len(refused)) > 200
