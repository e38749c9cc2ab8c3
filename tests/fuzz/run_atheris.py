"""Fuzzes one reader with atheris, which saves an input that crashes it or takes over ten seconds.

    python tests/fuzz/run_atheris.py formula|toml|mps|aux|csv|xlsx|point -max_total_time=60

Further arguments go to libFuzzer.
"""

import random
import sys
import tempfile
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parents[1]))

with atheris.instrument_imports(include=["stackelberg"]):
    import stackelberg.formats  # noqa: F401
    from support.fuzz_targets import TARGETS
    from support.mutations import mutated


def mutate(data, most_bytes, seed):
    """Half the changes are libFuzzer's own, to single bytes."""
    if seed % 2:
        return atheris.Mutate(data, most_bytes)
    return mutated(data, random.Random(seed))[:most_bytes]


def fuzz(target, options, scratch):
    corpus = scratch / "corpus"
    corpus.mkdir()
    for number, sample in enumerate(target.samples(scratch)):
        (corpus / str(number)).write_bytes(sample)
    arguments = [sys.argv[0], str(corpus), "-timeout=10", "-max_len=8192", *options]
    atheris.Setup(arguments, lambda data: target.accepts(data, scratch), custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        fuzz(TARGETS[sys.argv[1]], sys.argv[2:], Path(folder))
