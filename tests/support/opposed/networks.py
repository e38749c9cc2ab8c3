"""Followers who route flows through a network that is under attack.

Each function adds a player's variables and rows to a game, and returns its cost.
"""

from math import inf
from random import Random

from support.opposed.stating import (
    at_least,
    at_most,
    dot,
    equal,
    new_variable,
    numbers,
    spread,
    weighted,
)
from support.quadratic.games import Game
from support.quadratic.polynomials import Polynomial, total


class Network:
    """A path through all nodes, and further arcs that may be parallel or lead back."""

    def __init__(self, game: Game, player: str, random: Random, attacks: list):
        self.game, self.player, self.random = game, player, random
        self.nodes = random.randint(3, 4)
        self.arcs = [(node, node + 1) for node in range(self.nodes - 1)]
        for _ in range(random.randint(2, 4)):
            ends = random.sample(range(self.nodes), 2)
            self.arcs.append(tuple(sorted(ends) if random.random() < 0.75 else ends))
        self.attacks = spread(random, attacks, len(self.arcs))
        self.outflows = [Polynomial()] * self.nodes

    def flow(self, arc: tuple[int, int], lower=0, upper=inf) -> Polynomial:
        flow = new_variable(self.game, self.player, "flow", lower, upper)
        self.outflows[arc[0]] += flow
        self.outflows[arc[1]] -= flow
        return flow

    def capped_flows(self, lowers: list[int], most: int) -> list[Polynomial]:
        """An attack closes its arc. A negative lower bound makes an arc two-way."""
        flows = []
        for arc, attack, lower in zip(self.arcs, self.attacks, lowers, strict=True):
            capacity = self.random.randint(1, most)
            if attack:
                flows.append(self.flow(arc, -inf if lower < 0 else lower))
                at_most(self.game, self.player, flows[-1], capacity * (1 - attack))
                if lower < 0:
                    at_most(self.game, self.player, -flows[-1], capacity * (1 - attack))
            else:
                flows.append(self.flow(arc, -capacity if lower < 0 else lower, capacity))
        return flows

    def balance(self, supplies: list) -> None:
        for outflow, supply in zip(self.outflows, supplies, strict=True):
            if supply is not None:
                equal(self.game, self.player, outflow, supply)

    def send_one(self) -> None:
        """The last balance follows from the others, and is sometimes left out."""
        self.balance([1, *[0] * (self.nodes - 2), self.random.choice((-1, -1, None))])


def path_with_products(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    network, upper = Network(game, player, random, attacks), random.choice((1, inf))
    flows = [network.flow(arc, 0, upper) for arc in network.arcs]
    network.send_one()
    delays = [random.randint(1, 9) * attack for attack in network.attacks]
    return weighted(random, flows, 0, 6) + dot(delays, flows)


def path_with_lateness(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    network, upper = Network(game, player, random, attacks), random.choice((1, 1, inf))
    flows = [network.flow(arc, 0, upper) for arc in network.arcs]
    network.send_one()
    cost = weighted(random, flows, 0, 6)
    for flow, attack in zip(flows, network.attacks, strict=True):
        if attack:
            late = new_variable(game, player, "late")
            at_least(game, player, late, flow + attack - 1)
            cost += random.randint(1, 9) * late
    return cost


def path_with_parallel_arcs(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    network, cost = Network(game, player, random, attacks), Polynomial()
    for arc, attack in zip(network.arcs, network.attacks, strict=True):
        length, flow = random.randint(0, 6), network.flow(arc)
        cost += length * flow
        if attack:
            at_most(game, player, flow, 1 - attack)
            cost += (length + random.randint(1, 9)) * network.flow(arc)
    network.send_one()
    return cost


def path_with_removal(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """An attack may leave no path."""
    network = Network(game, player, random, attacks)
    flows = network.capped_flows([0] * len(network.arcs), 1)
    network.send_one()
    return weighted(random, flows, 0, 9)


def maximum_flow(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    network = Network(game, player, random, attacks)
    network.capped_flows([random.choice((0, 0, -1))] * len(network.arcs), 9)
    if random.random() < 0.5:
        network.balance([None, *[0] * (network.nodes - 2), None])
        return -network.outflows[0]
    back = network.flow((network.nodes - 1, 0))
    network.balance([0] * network.nodes)
    return -back


def cheapest_flow(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """All demand must be met, and some arcs must carry a unit."""
    network = Network(game, player, random, attacks)
    flows = network.capped_flows([int(random.random() < 0.12) for _ in network.arcs], 9)
    demands = numbers(random, network.nodes - 1, 0, 2)
    network.balance([sum(demands), *(-demand for demand in demands)])
    return weighted(random, flows, random.choice((0, 0, -3)), 6)


def lost_demand(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    network, lower = Network(game, player, random, attacks), random.choice((0, -1))
    flows = network.capped_flows([lower] * len(network.arcs), 7)
    demands, is_capped = numbers(random, network.nodes - 1, 1, 4), random.random() < 0.7
    lost = [new_variable(game, player, "lost", 0, each if is_capped else inf) for each in demands]
    made = new_variable(game, player, "made", 0, random.choice((inf, 4, 9)))
    network.balance([made, *(short - demand for short, demand in zip(lost, demands, strict=True))])
    if random.random() < 0.4:
        return total(lost)
    return weighted(random, lost, 3, 20) + weighted(random, [made, *flows], 0, 3)


def transport(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """An attack closes a depot."""
    depots = [*attacks[:3], *[0] * random.randint(0, 1)]
    sent = [[new_variable(game, player, "sent") for _ in range(2)] for _ in depots]
    for amounts, attack in zip(sent, depots, strict=True):
        at_most(game, player, total(amounts), random.randint(2, 7) * (1 - attack))
    cost, meet = Polynomial(), random.choice((equal, at_least))
    for amounts in zip(*sent, strict=True):
        short = new_variable(game, player, "short") if random.random() < 0.5 else 0
        meet(game, player, total(amounts) + short, random.randint(1, 4))
        cost += weighted(random, amounts, 1, 7) + random.randint(4, 15) * short
    return cost


def median(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """Each customer goes to the nearest site that is left."""
    cost = Polynomial()
    for _ in range(2):
        sites = random.sample(attacks, 3)
        shares = [new_variable(game, player, "share") for _ in sites]
        for share, attack in zip(shares, sites, strict=True):
            at_most(game, player, share, 1 - attack)
        equal(game, player, total(shares), 1)
        cost += weighted(random, shares, 0, 9)
    return cost


def worst_demand(game: Game, player: str, random: Random, attacks: list) -> Polynomial:
    """An attack moves a period's demand, mostly upwards."""
    cost, before, meet = Polynomial(), 0, random.choice((equal, equal, at_least))
    for attack in attacks[:3]:
        made = new_variable(game, player, "made", 0, random.randint(2, 6))
        stock = new_variable(game, player, "stock")
        bought = new_variable(game, player, "bought") if random.random() < 0.6 else 0
        demand = random.randint(1, 4) + random.choice((-1, 1, 2, 3, 4)) * attack
        meet(game, player, before + made + bought - stock, demand)
        cost += weighted(random, [made, stock], 0, 4) + random.randint(4, 12) * bought
        before = stock
    return cost


NETWORKS = (
    path_with_products,
    path_with_lateness,
    path_with_parallel_arcs,
    path_with_removal,
    maximum_flow,
    cheapest_flow,
    lost_demand,
    transport,
    median,
    worst_demand,
)
