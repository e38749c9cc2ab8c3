"""The figures that apply to an answer, as pictures for its page."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from typing import TYPE_CHECKING

from stackelberg import plot
from stackelberg.errors import UnsupportedError
from stackelberg.plot._canvas import MOST_BARS, NothingToDrawError, require_matplotlib
from stackelberg.plot._capacity import draw_bounded
from stackelberg.plot._membership import fuzzy_parameters
from stackelberg.reporting.document import Paragraph
from stackelberg.reporting.page import Picture, Section
from stackelberg.results.degrees import Satisfaction
from stackelberg.results.proposal import Compromise
from stackelberg.results.result import Result
from stackelberg.results.snapshot import Snapshot
from stackelberg.supply_chain import Plan

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    Drawing = tuple[Callable[[], Figure], str]

_REGION = "For each decision of the leader, a dot marks the follower's best reply."
_CAPACITY = "How much of each capacity the plan uses. Orange means all of it."
_UPPER_BOUNDS = "Each variable against its upper bound. Orange means that it is reached."
_SATISFACTION = "Where each player's objective lies between its worst and its best."
_HIERARCHY = "Who follows whom. Decisions are taken from left to right."
_MEMBERSHIP = "How plausible each value of a fuzzy parameter is."
_BOUNDS = "No equilibrium is better than the bound, so a plan that meets it is optimal."
_CONVERGENCE = "The best plan that the swarm had found after each iteration."

# Text stays text, for the browser to set in any script. The same figure gives the same bytes.
_SVG_STYLE = {"svg.fonttype": "none", "svg.hashsalt": "stackelberg"}


def gallery(
    snapshot: Snapshot, answer: Result | Plan | Compromise, rating: Satisfaction | Compromise | None
) -> Section:
    """Without matplotlib, a paragraph says how to get it."""
    try:
        require_matplotlib()
    except UnsupportedError as error:
        return [Paragraph(str(error), lead="No figures")]
    from matplotlib import style

    pictures = []
    with style.context(["default", _SVG_STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        for draw, caption in _drawings(snapshot, answer, rating):
            try:
                pictures.append(Picture(_svg(draw()), caption))
            except NothingToDrawError:
                continue
    return pictures


def _drawings(
    snapshot: Snapshot, answer: Result | Plan | Compromise, rating: Satisfaction | Compromise | None
) -> Iterator[Drawing]:
    model, given = snapshot.model, answer.result if isinstance(answer, Plan) else answer
    result = given if isinstance(given, Result) else None
    if snapshot.lowered.column_count == 2:
        yield partial(plot.region, model, result, **snapshot.options), _REGION
    if isinstance(answer, Plan):
        roles = dict.fromkeys(firm.role for firm in answer.firms.values())
        for role in [None] if 0 < len(answer.firms) <= MOST_BARS else roles:
            yield partial(plot.capacity, answer, role=role), _CAPACITY
    elif result is not None and result._plan:
        yield partial(draw_bounded, snapshot, result), _UPPER_BOUNDS
    if rating:
        yield partial(plot.satisfaction, rating), _SATISFACTION
    yield partial(plot.hierarchy, model), _HIERARCHY
    yield (
        partial(plot.membership, fuzzy_parameters(model, snapshot.options["parameters"])),
        _MEMBERSHIP,
    )
    if result is not None and len({step.work for step in result.history}) > 1:
        is_swarm = result.method == "pso"
        draw, caption = (plot.convergence, _CONVERGENCE) if is_swarm else (plot.bounds, _BOUNDS)
        yield partial(draw, result), caption


def _svg(figure: Figure) -> bytes:
    picture = BytesIO()
    figure.savefig(picture, format="svg", metadata={"Date": None, "Creator": None})
    return picture.getvalue()
