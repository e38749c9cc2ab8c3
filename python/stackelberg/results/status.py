"""What a solve has established."""

from enum import StrEnum


class Status(StrEnum):
    """The promise that a result makes. Each member equals its name in lower case."""

    OPTIMAL = "optimal"
    """A verified equilibrium, and a proof that none is better by more than the gap."""
    FEASIBLE = "feasible"
    """A verified equilibrium that is not proved best."""
    INFEASIBLE = "infeasible"
    """It is proved that there is no equilibrium."""
    UNBOUNDED = "unbounded"
    """It is proved that the leader's objective improves without limit over the equilibria."""
    NO_SOLUTION_FOUND = "no_solution_found"
    """The solve ended with nothing, and nothing is proved."""
