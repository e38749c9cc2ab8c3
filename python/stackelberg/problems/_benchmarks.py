"""The numbered benchmark problems of Han (2016), section 3.4."""

import reprlib
from dataclasses import dataclass
from importlib.resources import as_file, files
from importlib.resources.abc import Traversable
from itertools import takewhile

from stackelberg.errors import ModelError
from stackelberg.formats.files import load
from stackelberg.modeling import Model
from stackelberg.problems._smd import smd

# The leader's objective by the problem's number. Those that are not listed could not be recovered.
_BEST_KNOWN = {
    1: -18.6787109375,
    2: -29.2,
    3: 1000.0,
    4: 100.0,
    5: -1.2098765432,
    6: 1.9607843137,
    **dict.fromkeys([*range(7, 15), 16], 0.0),
    17: 1.0,
    18: 0.0,
    19: 225.0,
    20: 0.0,
    21: -8.9172029564,
    22: -7.5784581639,
    23: -11.9984985019,
    24: -3.6,
    25: -3.92,
    27: 8.5,
    28: 15.0,
    30: 4.5,
    32: -20.0,
    **dict.fromkeys(range(34, 43), 0.0),
    43: 4.0,
    44: -1.0,
    45: 3.0,
    **dict.fromkeys(range(46, 55), 0.0),
    55: 12.75,
    56: -1.0,
    57: 12.1160254038,
    **dict.fromkeys(range(58, 63), 0.0),
}
_SMD = {
    before + member: (member, variables)
    for before, variables in ((33, 5), (45, 10))
    for member in range(1, 13)
}


@dataclass(frozen=True)
class Benchmark:
    """A published problem, with its `number`, `source`, `best_known` value and `model()`."""

    number: int
    """Its number in Han (2016)."""
    source: str
    """Where it was first published, and how this copy was obtained."""
    best_known: float
    """The leader's objective at the best equilibrium known."""

    def model(self) -> Model:
        """A new copy of the problem."""
        if self.number in _SMD:
            return smd(*_SMD[self.number])
        with as_file(_file(self.number)) as path:
            return load(path)


def benchmarks() -> list[Benchmark]:
    """List the benchmark problems of Han (2016) in order, but for 15, 26, 29, 31 and 33."""
    return [benchmark(number) for number in _BEST_KNOWN]


def benchmark(number: int) -> Benchmark:
    """Return the problem with this number in Han (2016), from 1 to 62."""
    if isinstance(number, bool) or number not in list(_BEST_KNOWN):
        raise ModelError(
            f"There is no benchmark problem {reprlib.repr(number)}. They are numbered from 1 to "
            "62, and the formulas of 15, 26, 29, 31 and 33 are not available."
        )
    return Benchmark(int(number), _source(int(number)), _BEST_KNOWN[number])


def _source(number: int) -> str:
    """For a file, the credit in its opening comment."""
    if number in _SMD:
        return "Sinha, Malo & Deb 2014, SMD{}, {} variables.".format(*_SMD[number])
    lines = _file(number).read_text("utf-8").splitlines()
    return " ".join(line[2:] for line in takewhile(lambda line: line.startswith("# "), lines))


def _file(number: int) -> Traversable:
    return files("stackelberg.problems") / "thesis" / f"p{number:02}.toml"
