"""Each status and each cause of infeasibility in words, with the model's own names."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from stackelberg import _core
from stackelberg._wording import count, listed, quoted
from stackelberg.lowering.lowered import Lowered
from stackelberg.methods.settings import DEFAULT_GAP
from stackelberg.results.checks import Verification, faults, is_refuted

STOPS = {
    _core.Stop.none: "Numerical tolerances ended the search",
    _core.Stop.time: "The time limit was reached",
    _core.Stop.interrupt: "The search was interrupted",
    _core.Stop.memory: "The search ran short of memory",
    _core.Stop.work: "The limit on the search's work was reached",
}


def found(outcome: _core.Outcome) -> str:
    """How good a verified point is known to be."""
    claim = "This is a verified equilibrium"
    if outcome.unattained:
        return f"{claim}. The best value is not attained: equilibria only approach the bound."
    if outcome.status != _core.Status.optimal:
        return f"{STOPS[outcome.stop]}. {claim}, but it is not proved best."
    if outcome.gap > DEFAULT_GAP:
        return f"{claim}, and none is better by more than {100 * outcome.gap:.3g}%."
    return f"{claim}, and it is proved that none is better."


def nothing_found(stop: _core.Stop) -> str:
    """Why the search ended with nothing."""
    return f"{STOPS[stop]} before an equilibrium was found. There may still be one."


def out_of_patience(outcome: _core.Outcome, seconds: float) -> str:
    """How far a search without a time limit came, and how to go on."""
    found = (
        "This is a verified equilibrium, but it is not proved best."
        if len(outcome.point)
        else "No equilibrium was found, but there may still be one."
    )
    return (
        f"With no time limit given, the search stopped after {seconds:g} s. {found} "
        'To go on, give a longer time limit, or choose the method "exact", which runs to the proof.'
    )


def reformulation(summary: _core.Summary) -> str:
    """What was derived from the model, in a line."""
    steps = [
        (summary.choices, "{} choosing by binaries", "follower"),
        (summary.pairs, "KKT conditions with {}", "complementary pair"),
        (summary.removed_products, "{} removed by duality", "product"),
        (summary.squares, "{}", "convex square"),
        (summary.products, "{} left to branch on", "product"),
        (summary.blocks if summary.blocks > 1 else 0, "{}", "independent block"),
    ]
    done = [text.format(count(amount, noun)) for amount, text, noun in steps if amount]
    return f"Solved on one level: {', '.join(done)}." if done else "Solved on one level."


def route(taken: _core.Route) -> str | None:
    """What was made of a leader's binaries, in a line."""
    return {
        _core.Route.dualised: "Solved on one level: the players are opposed, so the followers "
        "were dualised.",
        _core.Route.reply_cuts: "Solved by cuts from the followers' replies: the players are "
        "opposed.",
        _core.Route.strong_duality: "Solved with the followers' strong duality as constraints.",
    }.get(taken)


def linearisation(survey: _core.ProductSurvey) -> str | None:
    """What became of the products with integer variables, in a line."""
    if not survey.products:
        return None
    integers = count(survey.expanded_integers, "integer variable")
    digits = f", with {integers} in binary digits" if survey.expanded_integers else ""
    return f"Solved as a linear model: {count(survey.products, 'product')} linearised{digits}."


def rejected(stop: _core.Stop, verification: Verification) -> str:
    """Why the search's point is withheld."""
    if is_refuted(verification):
        return (
            f"The point that the search found failed verification. {faults(verification)} "
            "This is numerical trouble; units that bring the coefficients closer in size may help."
        )
    ending = "" if stop == _core.Stop.none else f"{STOPS[stop]}. "
    return f"{ending}A point was found, but its verification did not finish. {faults(verification)}"


def unbounded(lowered: Lowered, ray: NDArray[np.float64]) -> str:
    """The direction in which the leader gains, largest moves first."""
    ray = ray[: lowered.column_count]
    moving = np.argsort(-np.abs(ray), kind="stable")[: np.count_nonzero(ray)].tolist()
    moves = listed(
        moving, lambda at: f'"{lowered.column_name(at)}" {"rises" if ray[at] > 0 else "falls"}'
    )
    claim = f'The objective of "{lowered.players[0].name}" improves without limit'
    return f"{claim} as {moves}. A bound or a constraint may be missing." if moves else f"{claim}."


def infeasible(lowered: Lowered, diagnosis: _core.Diagnosis) -> str:
    """Which kind of infeasibility this is, and where."""
    leader = quoted(lowered.players[0].name)
    stated = lowered.stated_rows(diagnosis.rows)
    rows = listed(stated, lowered.row_place)
    variables = column_names(lowered, diagnosis.variables)
    match diagnosis.cause:
        case _core.Cause.conflict:
            parts = [rows, variables and f"the bounds of {variables}"]
            return _with_detail("The constraints conflict", "No point meets", parts)
        case _core.Cause.integrality:
            claim = "The constraints conflict with integrality: they hold only at fractional values"
            return f"{claim} of {variables or column_names(lowered, lowered.arrays['integer'])}."
        case _core.Cause.unbounded_follower:
            follower = quoted(lowered.players[diagnosis.player].name)
            return (
                f"Follower {follower} is unbounded, so it has no best reply: its objective "
                f"improves without limit{variables and f' by moving {variables}'}."
            )
        case _core.Cause.leader_rows:
            above = quoted(lowered.players[diagnosis.player].name)
            whose = "their leader" if diagnosis.player else "the leader"
            claim = f"Every reply of the followers breaks a constraint of {whose}, {above}"
            names = listed(stated, lambda row: quoted(lowered.row_name(row)))
            return _with_detail(claim, "Look at", [names])
        case _core.Cause.no_equilibrium:
            return (
                f"The constraints can be met, but at no decision of {leader} are all followers "
                "at a best reply together."
            )
    return "It is proved that there is no equilibrium, but the cause was not found in time."


def way_out(diagnosis: _core.Diagnosis) -> str:
    """A sentence to append that offers the compromise, or "" unless the constraints can be met."""
    if diagnosis.cause in (_core.Cause.conflict, _core.Cause.integrality, _core.Cause.unknown):
        return ""
    return (
        " If the players are willing to cooperate, sb.compromise(model) or the option "
        "--compromise looks for a plan that they could agree on."
    )


def column_names(lowered: Lowered, columns: Sequence[int]) -> str:
    """Such as `"x" and "y[2]"`."""
    return listed(
        lowered.declared_columns(columns), lambda column: quoted(lowered.column_name(column))
    )


def _with_detail(claim: str, opening: str, parts: Sequence[str]) -> str:
    detail = ", together with ".join(filter(None, parts))
    return f"{claim}. {opening} {detail}." if detail else f"{claim}."
