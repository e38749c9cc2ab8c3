"""Each reader of users' files as a function of bytes, with valid samples to start from."""

import functools
import io
import warnings
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import stackelberg as sb
from stackelberg.cli.point_file import load_point
from stackelberg.formats.formulas import parse_comparison
from stackelberg.lowering.translation import lower
from stackelberg.reporting.summary import describe_model
from stackelberg.solving.points import read_point
from stackelberg.supply_chain import VMI
from support.small_models import ROOT

MPS_FILES = ROOT / "tests" / "cases" / "mps_files"
SHEET = "xl/worksheets/sheet3.xml"
FORMULAS = [
    b"0 <= 2*x - y[0, 1]/cap[1] + 1.5e3 <= cost*4",
    b"max(x, -y[1][0], 2)^2 + exp(log(sqrt(abs(x)))) == sin(pi*`spare stock`)",
    "3 \u00d7 (x \u2212 1) \u2264 x**-2 \u00f7 cap[1]".encode(),
]
POINT = b'{"x": 1.5, "y": [[0, 1], [2, 3e0]], "spare stock": 0}'
ELEMENTS = b'{"status": "optimal", "values": {"x": 1, "y[0, 1]": 2}}'
MODEL = b"""format = 1
[parameters]
cap = [4, 6]
cost = { triangular = [1, 2, 3] }
lead = { points = [0, 1, 1, 2], left = "t**2", right = "(4 - t**2)/3" }
[players.vendor]
variables = { x = [0, "cap[0]/2"] }
integer = ["x"]
minimize = "cost*x - lead*y[0, 0]"
[players."North shop"]
follows = "vendor"
maximize = "y[1, 1] - `spare stock`**2"
subject_to.mix = ["x + y[0, 1] >= 3", "0 <= y[1, 0] - x <= 2"]
variables.y = { shape = [2, 2], lower = 0, upper = "cap" }
variables."spare stock" = [-inf, 9]
"""


class Target(NamedTuple):
    """`read` takes the bytes and a scratch folder."""

    read: Callable[[bytes, Path], object]
    samples: Callable[[Path], list[bytes]]

    def accepts(self, data, folder):
        """Whether the data was read. Any error but the package's own is a fault, and passes on."""
        try:
            with warnings.catch_warnings(action="ignore"):
                warnings.simplefilter("error", RuntimeWarning)
                self.read(data, folder)
        except sb.StackelbergError:
            return False
        return True


def _written(path, data):
    path.write_bytes(data)
    return path


def _contents(folder, *patterns):
    return [path.read_bytes() for pattern in patterns for path in sorted(folder.glob(pattern))]


def _check(model):
    """As `stackelberg check` does."""
    describe_model(lower(model).as_written)


def _formula(data, folder):
    model = sb.Model()
    firm = model.leader()
    firm.minimize(firm.variable("x", 0) + firm.variable("spare stock"))
    firm.variable("y", shape=(2, 2))
    model.parameter("cap", [0, 6])
    model.parameter("cost", sb.Triangular(1, 2, 3))
    symbols = {**model.parameters, **model.variables}
    firm.subject_to(parse_comparison(data.decode(errors="replace"), symbols))
    _check(model)


def _toml(data, folder):
    _check(sb.load(_written(folder / "model.toml", data)))


def _mps(data, folder):
    _check(sb.load(_written(folder / "model.mps", data), single_level=True))


def _aux(data, folder):
    _written(folder / "model.aux", data)
    program = MPS_FILES / ("raid.mps" if b"IB" in data else "depot.mps")
    _check(sb.load(_written(folder / "model.mps", program.read_bytes())))


def _csv(data, folder):
    """The three tables, parted by form feeds."""
    for name, table in zip(("buyers", "distributors", "vendor"), data.split(b"\f"), strict=False):
        _written(folder / f"{name}.csv", table)
    _check(VMI.read(folder).model())


def _csv_samples(folder):
    tables = b"\f".join(_contents(ROOT / "examples" / "vmi", "*.csv"))
    return [tables, tables.replace(b",", b";").replace(b".", b",")]


@functools.cache
def workbook_parts(folder):
    """The files within the example's workbook, by name."""
    VMI.example().save(folder / "example.xlsx")
    with zipfile.ZipFile(folder / "example.xlsx") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def workbook_with(changed_parts, folder):
    """The path of the example's workbook with these files in it."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in (workbook_parts(folder) | changed_parts).items():
            archive.writestr(name, part)
    return _written(folder / "tables.xlsx", packed.getvalue())


def _xlsx(data, folder):
    """One sheet's XML, since a changed archive would only fail its checksum."""
    _check(VMI.read(workbook_with({SHEET: data}, folder)).model())


@functools.cache
def _lowered(folder):
    return lower(sb.load(_written(folder / "model.toml", MODEL)))


def _point(data, folder):
    read_point(_lowered(folder), load_point(str(_written(folder / "point.json", data))))


TARGETS = {
    "formula": Target(_formula, lambda _: FORMULAS),
    "toml": Target(
        _toml, lambda _: [MODEL, *_contents(ROOT, "examples/*.toml", "tests/cases/*/cooperative.*")]
    ),
    "mps": Target(_mps, lambda _: _contents(MPS_FILES, "*.mps")),
    "aux": Target(_aux, lambda _: _contents(MPS_FILES, "*.aux")),
    "csv": Target(_csv, _csv_samples),
    "xlsx": Target(_xlsx, lambda folder: [workbook_parts(folder)[SHEET]]),
    "point": Target(_point, lambda _: [POINT, ELEMENTS]),
}
