"""Any answer as a document, as text or as HTML. A plain solve imports no more than it shows."""

from stackelberg.reporting.answers import describe_result, describe_verification
from stackelberg.reporting.document import Document
from stackelberg.reporting.traces import describe_trace
from stackelberg.results.checks import Verification
from stackelberg.results.result import Result
from stackelberg.results.trace import Trace


def as_text(answer: object) -> str:
    """What `print` shows."""
    from stackelberg.reporting.terminal import to_text

    return to_text(describe(answer))


def as_html(answer: object) -> str:
    """What a notebook shows."""
    from stackelberg.reporting.notebook import to_html

    return to_html(describe(answer))


def describe(answer: object) -> Document:
    """What there is to show."""
    if isinstance(answer, Result):
        return describe_result(answer)
    if isinstance(answer, Verification):
        return describe_verification(answer)
    if isinstance(answer, Trace):
        return describe_trace(answer)
    return _describe_other(answer)


def _describe_other(answer: object) -> Document:
    from stackelberg.reporting.degrees import describe_compromise, describe_satisfaction
    from stackelberg.reporting.tables import describe_table
    from stackelberg.results.degrees import Satisfaction
    from stackelberg.results.proposal import Compromise
    from stackelberg.results.table import Table

    if isinstance(answer, Satisfaction):
        return describe_satisfaction(answer)
    if isinstance(answer, Compromise):
        return describe_compromise(answer)
    if isinstance(answer, Table):
        return describe_table(answer)
    return _describe_plan(answer)


def _describe_plan(answer: object) -> Document:
    from stackelberg.reporting.plans import describe_plan
    from stackelberg.supply_chain import Plan

    if not isinstance(answer, Plan):
        raise TypeError(f"A {type(answer).__name__} has no document.")
    return describe_plan(answer)
