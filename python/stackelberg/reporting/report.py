"""`report`: one page on an answer, to hand on."""

import os
from collections.abc import Mapping
from itertools import islice
from typing import Any

from stackelberg._wording import count, finite, listed, number
from stackelberg.errors import OptionError, UnsupportedError
from stackelberg.formats.text import write_atomically
from stackelberg.lowering.lowered import Lowered
from stackelberg.modeling import Model
from stackelberg.reporting.answers import describe_verification, method_lines
from stackelberg.reporting.degrees import degree_table
from stackelberg.reporting.document import MOST_PLAYERS, Document, Grid, Paragraph, cut_short
from stackelberg.reporting.fuzzy import describe_fuzzy
from stackelberg.reporting.gallery import gallery
from stackelberg.reporting.page import Headline, Section, check_report_path, to_page
from stackelberg.reporting.plans import plan_tables
from stackelberg.reporting.summary import describe_model
from stackelberg.reporting.ties import describe_ties
from stackelberg.reporting.traces import summarize_trace
from stackelberg.results.degrees import Satisfaction
from stackelberg.results.proposal import Compromise
from stackelberg.results.result import Result
from stackelberg.results.snapshot import Snapshot, changed_parameters, snapshot_of
from stackelberg.solving.satisfaction import satisfaction
from stackelberg.supply_chain import Plan

_MOST_ROWS = 10_000
_SATISFACTION_SECONDS = 10.0
_SEARCHED_SHARE = 0.25  # of that, for a nonlinear model, whose ranges are only searched for
_NEAR = 0.01
_VERDICTS = {
    "optimal": "The best plan was found.",
    "feasible": "A plan was found, but a better one may exist.",
    "infeasible": "No plan is possible.",
    "unbounded": "There is no best plan: the leader can do better without limit.",
    "no_solution_found": "No plan was found, but one may exist.",
    "compromise": "This is a compromise, for players who agree to cooperate.",
    "no_compromise": "There is no compromise.",
}
_CHECK_TERMS = Paragraph(
    "Violation is how far a player's constraints are broken. Regret is what it would gain by "
    "deviating alone."
)
_DEGREE_TERMS = Paragraph(
    "A degree is 1 at the best objective that a player could have, and 0 at the worst."
)


def report(
    model: Model,
    answer: Result | Plan | Compromise,
    path: str | os.PathLike[str],
    *,
    title: str = "Stackelberg report",
    parameters: Mapping[Any, Any] | None = None,
    alpha: float | Mapping[str, float] | None = None,
) -> None:
    """Writes one self-contained HTML page: status, plan, figures, verification and satisfaction.

    The answer is a result of this model with any status, a supply chain's plan, or a compromise.
    Give the `parameters` and `alpha` of the solve; a result with a plan remembers its alphas and
    crisp values. Without matplotlib the page has no figures, and says how to get them.
    """
    check_report_path(path)
    if not isinstance(answer, (Result, Plan, Compromise)):
        raise OptionError(
            f"A report is of a result, a plan or a compromise, not a {type(answer).__name__}."
        )
    result = answer.result if isinstance(answer, Plan) else answer
    if isinstance(result, Compromise):
        snapshot = snapshot_of(model, None, parameters, alpha)
        headline, sections = _of_compromise(snapshot, result)
        method = ""
    else:
        snapshot = snapshot_of(model, result, parameters, alpha)
        headline, sections = _of_result(snapshot, result, answer)
        method = " " + " ".join(method_lines(result))
    sections["Model"] = [*describe_model(snapshot.lowered), *_changes(snapshot)]
    credit = f"Written by stackelberg.{method}"
    write_atomically(os.path.expanduser(path), to_page(str(title), headline, sections, credit))


def _of_result(
    snapshot: Snapshot, result: Result, answer: Result | Plan | Compromise
) -> tuple[Headline, dict[str, Section]]:
    headline = _headline(result.status.value, result.message, _facts(snapshot, result))
    if result.status == "feasible" and result.gap is not None and result.gap <= _NEAR:
        verdict = f"A plan was found, and none is better by more than {100 * result.gap:.2g}%."
        headline = headline._replace(verdict=verdict)
    if (plan := result._plan) is None:
        search = [*describe_fuzzy(result), *summarize_trace(result.trace)]
        return headline, {"Figures": gallery(snapshot, answer, None), "Search": search}
    rating, degrees = _rate(snapshot, result)
    if isinstance(answer, Plan):
        tables = plan_tables(answer, _MOST_ROWS)
    else:
        tables = _values(plan.names, plan.point)
    return headline, {
        "Ties": describe_ties(snapshot, result),
        "Plan": tables,
        "Figures": gallery(snapshot, answer, rating),
        "Verification": [*describe_verification(plan.verification), _CHECK_TERMS],
        "Fuzzy feasibility": describe_fuzzy(result),
        "Satisfaction": degrees,
        "Search": summarize_trace(result.trace),
    }


def _of_compromise(snapshot: Snapshot, proposal: Compromise) -> tuple[Headline, dict[str, Section]]:
    figures = gallery(snapshot, proposal, proposal)
    if not proposal:
        return _headline("no_compromise", proposal.message, {}), {"Figures": figures}
    facts = {"least degree": number(proposal.least_degree, 4)}
    return _headline("compromise", proposal.message, facts), {
        "Plan": _values(proposal._names, proposal._point),
        "Figures": figures,
        "Satisfaction": [degree_table(proposal.players), _DEGREE_TERMS],
    }


def _headline(status: str, message: str, facts: dict[str, str]) -> Headline:
    return Headline(status, _VERDICTS[status], message, {"status": status} | facts)


def _facts(snapshot: Snapshot, result: Result) -> dict[str, str]:
    leader = snapshot.lowered.players[0]
    goal = f"objective of {leader.name}, {'minimised' if leader.sign > 0 else 'maximised'}"
    facts = {goal: (result.objective, 9), "bound": (result.bound, 9), "gap": (result.gap, 2)}
    return {name: number(*fact) for name, fact in facts.items() if finite(fact[0]) is not None}


def _rate(snapshot: Snapshot, result: Result) -> tuple[Satisfaction | None, Document]:
    seconds = _SATISFACTION_SECONDS * (1 if snapshot.lowered.is_linear else _SEARCHED_SHARE)
    try:
        rating = satisfaction(snapshot.model, result, time_limit=seconds, **snapshot.options)
    except UnsupportedError as error:
        return None, [Paragraph(str(error), lead="Not available")]
    if all(each.best is None and each.worst is None for each in rating.players.values()):
        return rating, [Paragraph(rating.message)]
    return rating, [Paragraph(rating.message), degree_table(rating.players), _DEGREE_TERMS]


def _values(names: Lowered, point: Any) -> Document:
    """The values by player. A shared variable is listed for each owner."""
    cells = ((player, column) for player in names.players for column in player.columns)
    owned = [(player, column) for player, column in cells if column < len(point)]
    rows = [
        [player.name, names.column_name(column), number(point[column])]
        for player, column in islice(owned, _MOST_ROWS)
    ]
    headings = ["player", "variable", "value"]
    table = Grid(headings, cut_short(rows, len(owned)), frozenset(headings[2:]))
    if len(rows) == len(owned):
        return [table]
    return [table, Paragraph(f"For all {count(len(point), 'variable')}, use the option --json.")]


def _changes(snapshot: Snapshot) -> Document:
    changed = list(changed_parameters(snapshot.model, snapshot.lowered).items())
    values = listed(changed, lambda each: f"{each[0]} = {number(each[1])}", MOST_PLAYERS)
    return [Paragraph(f"{values}.", lead="Set for this solve")] if changed else []
