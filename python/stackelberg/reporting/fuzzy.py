"""What a result says of a fuzzy model."""

from itertools import islice

from stackelberg._wording import listed, number
from stackelberg.reporting.document import MOST_PLAYERS, Document, Grid, Paragraph, cut_short
from stackelberg.results.fuzzy_outcomes import FuzzyOutcome
from stackelberg.results.result import Result

_HEADINGS = ["player", "alpha", "feasibility", "expected value", "expected interval"]


def describe_fuzzy(result: Result) -> Document:
    """The alphas, with what the plan achieves if there is one. Nothing for a crisp model."""
    if result.fuzzy is None:
        return []
    outcomes = result.fuzzy.items()
    if result.feasibility is None:
        alphas = listed(list(outcomes), lambda each: f'{number(each[1].alpha)} for "{each[0]}"')
        return [Paragraph(f"Alpha is {alphas}. A lower alpha loosens the fuzzy constraints.")]
    rows = [_row(*each) for each in islice(outcomes, MOST_PLAYERS)]
    return [
        Grid(_HEADINGS, cut_short(rows, len(outcomes)), frozenset(_HEADINGS[1:])),
        Paragraph(f"The plan is feasible to degree {number(result.feasibility, 4)}."),
    ]


def _row(name: str, outcome: FuzzyOutcome) -> list[str]:
    interval = " to ".join(number(end, 6) for end in outcome.expected_interval or ())
    degrees = number(outcome.alpha, 4), number(outcome.feasibility, 4)
    return [name, *degrees, number(outcome.expected_value, 6), interval]
