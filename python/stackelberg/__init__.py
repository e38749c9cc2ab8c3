"""A solver for leader-follower decisions. Build a `Model`, or `load` one, and `solve` it."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

# Each public name is imported on first use, so that the command starts quickly.
_HOMES = {
    "errors": (
        "FormatError",
        "ModelError",
        "NoSolutionError",
        "OptionError",
        "StackelbergError",
        "UnsupportedError",
    ),
    "formats.files": ("load", "reformulate", "save"),
    "formats.pyomo.reader": ("from_pyomo",),
    "fuzzy.crisp": ("crisp",),
    "fuzzy.numbers": ("FuzzyNumber", "Trapezoidal", "Triangular"),
    "methods.exact": ("Exact",),
    "methods.kth_best": ("KthBest",),
    "methods.pso": ("PSO",),
    "modeling": (
        "Expression",
        "Model",
        "Player",
        "Variable",
        "cos",
        "exp",
        "log",
        "maximum",
        "minimum",
        "sin",
        "sqrt",
        "tan",
    ),
    "reporting.report": ("report",),
    "results.checks": ("Verification",),
    "results.degrees": ("Satisfaction",),
    "results.proposal": ("Compromise",),
    "results.result": ("Result",),
    "results.status": ("Status",),
    "results.table": ("Table",),
    "solving.compromise": ("compromise",),
    "solving.respond": ("respond",),
    "solving.satisfaction": ("satisfaction",),
    "solving.solve": ("solve",),
    "solving.verify": ("verify",),
    "studies.alpha_table": ("alpha_table",),
    "studies.sweeps": ("solve_many", "sweep"),
}
_SUBPACKAGES = ("plot", "problems", "supply_chain")

__all__ = [
    "PSO",
    "Compromise",
    "Exact",
    "Expression",
    "FormatError",
    "FuzzyNumber",
    "KthBest",
    "Model",
    "ModelError",
    "NoSolutionError",
    "OptionError",
    "Player",
    "Result",
    "Satisfaction",
    "StackelbergError",
    "Status",
    "Table",
    "Trapezoidal",
    "Triangular",
    "UnsupportedError",
    "Variable",
    "Verification",
    "alpha_table",
    "compromise",
    "cos",
    "crisp",
    "exp",
    "from_pyomo",
    "load",
    "log",
    "maximum",
    "minimum",
    "plot",
    "problems",
    "reformulate",
    "report",
    "respond",
    "satisfaction",
    "save",
    "sin",
    "solve",
    "solve_many",
    "sqrt",
    "supply_chain",
    "sweep",
    "tan",
    "verify",
]

if TYPE_CHECKING:
    from stackelberg import plot, problems, supply_chain
    from stackelberg.errors import (
        FormatError,
        ModelError,
        NoSolutionError,
        OptionError,
        StackelbergError,
        UnsupportedError,
    )
    from stackelberg.formats.files import load, reformulate, save
    from stackelberg.formats.pyomo.reader import from_pyomo
    from stackelberg.fuzzy.crisp import crisp
    from stackelberg.fuzzy.numbers import FuzzyNumber, Trapezoidal, Triangular
    from stackelberg.methods.exact import Exact
    from stackelberg.methods.kth_best import KthBest
    from stackelberg.methods.pso import PSO
    from stackelberg.modeling import (
        Expression,
        Model,
        Player,
        Variable,
        cos,
        exp,
        log,
        maximum,
        minimum,
        sin,
        sqrt,
        tan,
    )
    from stackelberg.reporting.report import report
    from stackelberg.results.checks import Verification
    from stackelberg.results.degrees import Satisfaction
    from stackelberg.results.proposal import Compromise
    from stackelberg.results.result import Result
    from stackelberg.results.status import Status
    from stackelberg.results.table import Table
    from stackelberg.solving.compromise import compromise
    from stackelberg.solving.respond import respond
    from stackelberg.solving.satisfaction import satisfaction
    from stackelberg.solving.solve import solve
    from stackelberg.solving.verify import verify
    from stackelberg.studies.alpha_table import alpha_table
    from stackelberg.studies.sweeps import solve_many, sweep

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        if name in _SUBPACKAGES:
            return import_module(f"{__name__}.{name}")
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]

    class _OldNames:
        """Opens old pickles. Python asks it last, so only for a module that has no file."""

        @staticmethod
        def find_spec(name: str, path: object = None, target: object = None) -> object:
            if not name.startswith("stackelberg.solving."):
                return None
            return import_module("stackelberg._old_names").old_module(name)

    sys.meta_path.append(_OldNames)
