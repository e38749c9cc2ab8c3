"""PySCIPOpt itself: a program as its model, set up to run quietly beside other threads.

It is imported only when SCIP is to run.
"""

import ctypes
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, ClassVar

import pyscipopt
from pyscipopt.scip import Expr, ExprCons, Term

from stackelberg import _core
from stackelberg.methods.scip_program import Program

_MEMORY_SHARE = 0.5  # of a container's quota
_NARROW = 1e-5  # with bounds this near, eliminating a variable has cut off solutions
_SETTINGS = {
    "misc/catchctrlc": False,
    # What it takes for zero must lie well below the margins of derived bounds, about 1e-9.
    "numerics/epsilon": 1e-11,
    "numerics/sumepsilon": 1e-9,
    # Below these tolerances the LP solver prints warnings that no setting hides.
    "numerics/feastol": 2e-7,
    "constraints/nonlinear/tightenlpfeastol": False,
    # Its derivatives keep a fixed table of threads, which a long sweep would overrun.
    "nlp/disable": True,
    # In SCIP 10.0 the cuts of SOS1 sets have cut off optima, within the parts that it solves apart.
    "constraints/SOS1/boundcutsfreq": -1,
    "constraints/SOS1/implcutsfreq": -1,
    "constraints/SOS1/autocutsfromsos1": False,
    # On dense rows this step of presolve takes many seconds, and heeds no limit or interrupt.
    "constraints/SOS1/maxtightenbds": 0,
    "constraints/SOS1/implprop": False,
}
_WITHOUT_ELIMINATION = {
    "presolving/donotaggr": True,
    "presolving/donotmultaggr": True,
    # SCIP 10.0 would still drop a packing row, as if it had eliminated one of its binaries.
    "misc/allowstrongdualreds": False,
}


class AbandonedError(Exception):
    """The set-up was told to stop."""


def new_model() -> Any:
    """An empty one, with our settings."""
    scip: Any = pyscipopt.Model()
    scip.hideOutput()
    scip.setParams(_SETTINGS)
    if (quota := _core.own_quota().bytes) < math.inf:
        scip.setParam("limits/memory", _MEMORY_SHARE * quota / 2**20)
    return scip


def build(program: Program, should_stop: Callable[[], bool]) -> tuple[Any, list[Any]]:
    """SCIP's model, and its variable for each column."""
    scip = new_model()
    if ((program.lower < program.upper) & (program.upper < program.lower + _NARROW)).any():
        scip.setParams(_WITHOUT_ELIMINATION)
    variables = list(_unless(should_stop, _add_variables(scip, program)))
    scip.addObjoffset(program.constant)
    terms = [Term(variable) for variable in variables]
    for _, (columns, values), low, high in _unless(should_stop, program.rows()):
        body = Expr(dict(zip(map(terms.__getitem__, columns), values, strict=True)))
        scip.addCons(ExprCons(body, finite(low), finite(high)))
    for products, most in (program.squares, None), (program.products, 0.0):
        for column, factor, partner, weight in _unless(should_stop, iter(products)):
            excess = variables[column] - weight * variables[factor] * variables[partner]
            scip.addCons(ExprCons(excess, 0.0, most))
    for members in _unless(should_stop, iter(program.sets)):
        scip.addConsSOS1([variables[column] for column in members])
    return scip, variables


def _add_variables(scip: Any, program: Program) -> Iterator[Any]:
    fields = program.lower, program.upper, program.integer, program.cost
    for low, high, is_integer, cost in zip(*(each.tolist() for each in fields), strict=True):
        kind = "C" if not is_integer else "B" if (low, high) == (0, 1) else "I"
        yield scip.addVar(vtype=kind, lb=finite(low), ub=finite(high), obj=cost)


def _unless(should_stop: Callable[[], bool], items: Iterator[Any]) -> Iterator[Any]:
    for item in items:
        if should_stop():
            raise AbandonedError
        yield item


def finite(bound: float) -> float | None:
    """A bound as SCIP takes it."""
    return bound if math.isfinite(bound) else None


def watch_solutions(scip: Any, on_solution: Callable[[], None]) -> None:
    """It is called on SCIP's thread, the only one that may ask it anything while it runs."""
    event = pyscipopt.scip.PY_SCIP_EVENTTYPE.BESTSOLFOUND
    scip.attachEventHandlerCallback(lambda *_: on_solution(), [event])


def watch_bound(scip: Any, on_bound: Callable[[], None]) -> None:
    """It is called when the bound rises."""
    event = pyscipopt.scip.PY_SCIP_EVENTTYPE.DUALBOUNDIMPROVED
    scip.attachEventHandlerCallback(lambda *_: on_bound(), [event])


def watch_relaxations(scip: Any, on_relaxation: Callable[[], None]) -> None:
    """It is called when the first LP of a node is solved."""
    event = pyscipopt.scip.PY_SCIP_EVENTTYPE.FIRSTLPSOLVED
    scip.attachEventHandlerCallback(lambda *_: on_relaxation(), [event])


def has_relaxed_solution(scip: Any) -> bool:
    """Whether the node's LP has an optimum."""
    return bool(scip.getLPSolstat() == pyscipopt.scip.PY_SCIP_LPSOLSTAT.OPTIMAL)


def has_ray(scip: Any) -> bool:
    """Whether the node's LP is unbounded."""
    return bool(scip.getLPSolstat() == pyscipopt.scip.PY_SCIP_LPSOLSTAT.UNBOUNDEDRAY)


def interrupt(scip: Any) -> None:
    """From any thread. SCIP itself would look at the request only between two LPs."""
    with suppress(Exception):  # It refuses in some of its stages.
        scip.interruptSolve()
        if scip.getStage() == pyscipopt.scip.PY_SCIP_STAGE.SOLVING:
            unwrap = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
            pointer = unwrap(("PyCapsule_GetPointer", ctypes.pythonapi))(
                scip.to_ptr(False), b"scip"
            )
            _call("SCIPinterruptLP", ctypes.c_void_p(pointer), 1)


class _Silence:
    """SCIP prints errors through one function for the whole process, whatever its verbosity."""

    lock: ClassVar = threading.Lock()
    holders: ClassVar[int] = 0


@contextmanager
def errors_unprinted() -> Iterator[None]:
    """For as long as any of our solves runs."""
    with _Silence.lock:
        _Silence.holders += 1
        _call("SCIPmessageSetErrorPrinting", None, None)
    try:
        yield
    finally:
        with _Silence.lock:
            _Silence.holders -= 1
            if not _Silence.holders:
                _call("SCIPmessageSetErrorPrintingDefault")


def _call(function: str, *arguments: object) -> None:
    """A function that PySCIPOpt does not wrap, on systems that can find it."""
    with suppress(OSError, AttributeError):
        getattr(ctypes.CDLL(pyscipopt.scip.__file__), function)(*arguments)
