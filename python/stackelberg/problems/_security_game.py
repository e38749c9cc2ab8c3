"""A Bayesian security game (Paruchuri et al. 2008; Kiekintveld et al. 2009).

    defender:       max over cover of its expected payoff, with sum(cover) <= guards
    each attacker:  max over a mix of targets of its own expected payoff

A payoff at a target runs in a straight line from its value when open to its value when guarded.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.modeling import Model


class Payoffs(NamedTuple):
    """What an attack brings one side, with a row for each attacker and a column for each target."""

    guarded: NDArray[np.float64]
    unguarded: NDArray[np.float64]

    def expected(self, attacker: int, cover: Any) -> Any:
        """At each target."""
        return self.guarded[attacker] * cover + self.unguarded[attacker] * (1 - cover)


class SecurityData(NamedTuple):
    """One draw. The prior has the probability of each attacker."""

    guards: int
    prior: NDArray[np.float64]
    defence: Payoffs
    attack: Payoffs


def security_game(targets: int, attackers: int, guards: int, seed: int = 0) -> Model:
    """The chance of a guard at each target, against several types of attacker.

    The "defender" chooses the array "cover", the probability of a guard at each target. It meets
    one of several types of attacker, "attacker0" and so on, whose "attack0" picks a target. The
    same arguments give the same model.
    """
    data = draw(targets, attackers, guards, seed)
    model = Model()
    defender = model.leader("defender")
    cover = defender.variable("cover", 0, 1, shape=targets)
    defender.constraint("guards", cover.sum() <= guards)
    payoff = 0
    for index, probability in enumerate(data.prior):
        attacker = defender.follower(f"attacker{index}")
        attack = attacker.variable(f"attack{index}", lower=0, shape=targets)
        attacker.constraint("one_target", attack.sum() == 1)
        attacker.maximize(data.attack.expected(index, cover) @ attack)
        payoff += probability * (data.defence.expected(index, cover) @ attack)
    defender.maximize(payoff)
    return model


def draw(targets: int, attackers: int, guards: int, seed: int) -> SecurityData:
    """Draw the numbers of `security_game` with the same arguments."""
    require_whole("targets", targets, least=1)
    require_whole("attackers", attackers, least=1)
    require_whole("guards", guards, least=1, most=targets)
    require_whole("seed", seed, least=0)
    random = np.random.default_rng(seed)
    prior = random.dirichlet(np.full(attackers, 5))
    reward, loss, gain, penalty = random.uniform(1, 10, (4, attackers, targets)).round(2)
    return SecurityData(guards, prior, Payoffs(reward, -loss), Payoffs(-penalty, gain))
