"""Small models whose answers can be worked out by hand, and a way to fake the core's outcome."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np

import stackelberg as sb
from stackelberg import _core

ROOT = Path(__file__).parents[2]
VENDOR_AND_SHOP = ROOT / "examples" / "vendor_and_shop.toml"
"""The shop orders y = max(3 - x, 1.5 x - 2) for x in [1, 4]. The optimum is -12 at (4, 4)."""


def pair(x=(0, 5), y=(0, None), names=("boss", "worker"), integer=False):
    """A model, its leader and follower, and a variable of each. The objectives are left open."""
    model = sb.Model()
    leader = model.leader(names[0])
    follower = leader.follower(names[1])
    own = leader.variable("x", *x, integer=integer)
    return model, leader, follower, own, follower.variable("y", *y)


def copycat(**declarations):
    """The follower sets y = x, and the leader maximises x + y."""
    model, leader, follower, x, y = pair(**declarations)
    leader.maximize(x + y)
    follower.minimize(y)
    follower.constraint("keep_up", y >= x)
    return model, leader, follower, x, y


def hard_model():
    """It soon has an incumbent, and its proof takes far longer than any test waits."""
    return sb.problems.random_linear(40, 160, 160, seed=0)


def fake_outcome(monkeypatch, status, point=(), stop="none", **fields):
    """Makes the exact method return this, whatever the model. Verification stays real."""
    outcome = SimpleNamespace(
        status=_core.Status[status],
        stop=_core.Stop[stop],
        point=np.array(point, float),
        history=np.empty((0, 4)),
        **{"bound": -21.0, "gap": 0.75, "unattained": False, **fields},
    )
    monkeypatch.setattr(_core, "solve_exact", lambda *_, **__: outcome)


def market(followers: int) -> sb.Model:
    """Firms sell at a margin of 12 less all output. The leader's best output is 6."""
    model = sb.Model()
    leader = model.leader("firm0")
    firms = [leader, *(leader.follower(f"firm{n + 1}") for n in range(followers))]
    outputs = [firm.variable(f"q{n}", 0, 12) for n, firm in enumerate(firms)]
    for firm, output in zip(firms, outputs, strict=True):
        firm.maximize((12 - sum(outputs)) * output)
    return model
