"""What becomes of a plan if the followers break their ties against the leader."""

from stackelberg._wording import number
from stackelberg.errors import UnsupportedError
from stackelberg.methods.settings import start
from stackelberg.reporting.document import Document, Paragraph
from stackelberg.results.result import Result
from stackelberg.results.snapshot import Snapshot
from stackelberg.results.status import Status
from stackelberg.solving.decisions import read_decision
from stackelberg.solving.pessimistic.reply import differs, worst_result
from stackelberg.solving.pessimistic.stakes import check_ties

_SECONDS = 5.0
_ADVICE = 'For the best plan that is safe, solve with ties="pessimistic" or --ties pessimistic.'


def describe_ties(snapshot: Snapshot, result: Result) -> Document:
    """Nothing, unless a worse outcome is found."""
    lowered = snapshot.lowered
    if not result or len(lowered.players) == 1:
        return []
    try:
        check_ties(lowered)
        worst = worst_result(lowered, read_decision(lowered, result), start(_SECONDS), result)
    except UnsupportedError:
        return []
    if worst.status == Status.INFEASIBLE:
        outcome = worst.message
    elif worst and differs(lowered, worst, result):
        outcome = (
            "A follower is indifferent between replies. If it chooses against the leader, the "
            f'objective of "{lowered.players[0].name}" is {number(worst.objective)}, not '
            f"{number(result.objective)}."
        )
    else:
        return []
    return [Paragraph(f"{outcome} {_ADVICE}", lead="This plan counts on a tie")]
