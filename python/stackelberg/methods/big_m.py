"""No proof rests on a big-M that swallows the rest of its constraint."""

from dataclasses import replace

from stackelberg import _core
from stackelberg._wording import listed
from stackelberg.lowering.lowered import Lowered
from stackelberg.results.result import Result
from stackelberg.results.status import Status


def without_vast_big_m(problem: _core.Problem) -> _core.Problem:
    """With such coefficients shrunk where they can be. A problem that has none is not copied."""
    return problem if _core.find_vast_big_m(problem) is None else _core.without_vast_big_m(problem)


def doubt_vast_big_m(result: Result, lowered: Lowered, problem: _core.Problem) -> Result:
    """Takes back the proof and the bound if such a coefficient could not be shrunk."""
    is_modest = result.status in (Status.FEASIBLE, Status.NO_SOLUTION_FOUND)
    if is_modest and result.bound is None:
        return result
    row = _core.find_vast_big_m(without_vast_big_m(problem))
    if row is None:
        return result
    has_plan = result.objective is not None
    found = "This is a verified equilibrium" if has_plan else "No best equilibrium was found"
    place = listed(lowered.stated_rows([row]), lowered.row_place) or "a constraint"
    return replace(
        result,
        status=Status.FEASIBLE if has_plan else Status.NO_SOLUTION_FOUND,
        message=f"{found}, but nothing is proved: an integer variable's coefficient in {place} is "
        "over 1e12 times another. Use a smaller big-M, or bound the other variables there.",
        bound=None,
        gap=None,
        history=(),
    )
