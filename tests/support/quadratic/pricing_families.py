"""Tiny pricing models of the kinds that people bring, and models that just miss being such."""

from fractions import Fraction
from math import inf
from random import Random

from support.quadratic.games import LEADER, Game, Row
from support.quadratic.polynomials import Polynomial, symbol, total

ARCS = [(0, 1), (1, 2), (2, 3), (0, 2), (1, 3), (2, 1), (1, 0)]


def tolls(random: Random, lowest: int = 0, reach: int = 1) -> Game:
    """Each trip has a dear free road. A toll lies on `reach` arcs."""
    game, trips = Game(), random.choice((1, 1, 2))
    arcs = ARCS[:3] + random.sample(ARCS[3:], random.randint(0, 1) if trips > 1 else 2)
    fees = [Polynomial() for _ in arcs]
    for price in _prices(game, random, random.randint(1, 2), lowest):
        for arc in random.sample(range(len(arcs)), reach):
            fees[arc] += price
    lengths, game.costs[LEADER] = [random.randint(0, 3) for _ in arcs], Polynomial()
    for name in (f"driver{trip}" for trip in range(trips)):
        ends = random.choice(((0, 3), (0, 2), (1, 3)))
        *flows, detour = _flows(game, name, [*arcs, ends], ends, random.choice((1, 1, 1, 3)))
        game.costs[name] = (
            _bill(fees, flows) + _bill(lengths, flows) + random.randint(4, 12) * detour
        )
        game.costs[LEADER] -= random.randint(1, 5) * _bill(fees, flows)
    return game


def choices(random: Random, lowest: int = 0, spread: int = 9) -> Game:
    """Each buyer takes one of the priced goods, or a rival's."""
    game = Game()
    prices = _prices(game, random, random.randint(1, 3), lowest)
    game.costs[LEADER] = Polynomial()
    for name in (f"buyer{index}" for index in range(random.randint(1, 5 - len(prices)) // 2 + 1)):
        shares = [game.variable(f"{name}_{good}", name, 0) for good in range(len(prices) + 1)]
        game.rows.append(Row(name, total(shares) - 1, equal=True))
        values = [random.randint(0, spread) for _ in prices]
        game.costs[name] = _bill(prices, shares) - _bill(values, shares)
        game.costs[LEADER] -= random.randint(1, 4) * _bill(prices, shares)
    return game


def security(random: Random) -> Game:
    """What the attacker loses by meeting a guard is not what the defender gains."""
    game, targets = Game(), range(random.randint(2, 3))
    cover = [game.variable(f"cover{target}", LEADER, 0, 1) for target in targets]
    game.rows.append(Row(LEADER, total(cover) - 1))
    game.costs[LEADER] = Polynomial()
    for name in (f"attacker{index}" for index in range(random.randint(1, 2))):
        attacks = [game.variable(f"{name}_{target}", name, 0) for target in targets]
        game.rows.append(Row(name, total(attacks) - 1, equal=True))
        game.costs[name] = _bill(
            [random.randint(1, 9) * c - random.randint(1, 5) for c in cover], attacks
        )
        game.costs[LEADER] += _bill(
            [random.randint(1, 5) - random.randint(1, 9) * c for c in cover], attacks
        )
    return game


def tariff(random: Random) -> Game:
    """A consumer spreads a load over hours, under a cap on the mean price."""
    game = Game()
    prices = _prices(game, random, random.randint(2, 3), 1)
    game.rows.append(Row(LEADER, total(prices) - random.randint(2, 5) * len(prices)))
    uses = [
        game.variable(f"use{hour}", "home", random.randint(0, 1), random.randint(2, 4))
        for hour in range(len(prices))
    ]
    game.rows.append(Row("home", total(uses) - random.randint(3, 4), equal=True))
    game.costs["home"] = _bill([price + random.randint(0, 4) for price in prices], uses)
    game.costs[LEADER] = _bill([random.randint(0, 4) - price for price in prices], uses)
    return game


def cournot(random: Random) -> Game:
    """Shops buy at one price and sell in markets that may overlap."""
    game, rivalry = Game(), random.choice((0, Fraction(1, 2), 1, 1))
    (price,) = _prices(game, random, 1, 0)
    shops = [f"shop{index}" for index in range(random.randint(2, 3))]
    sales = [game.variable(f"{shop}_sales", shop, 0, random.choice((inf, 2, 4))) for shop in shops]
    for shop, own in zip(shops, sales, strict=True):
        crowd = own + rivalry * (total(sales) - own)
        game.costs[shop] = (price + random.randint(1, 2) * crowd - random.randint(4, 14)) * own
    if random.random() < 0.5:
        game.rows.append(Row(LEADER, total(sales) - random.randint(1, 5)))
    game.costs[LEADER] = (random.randint(0, 3) - price) * total(sales)
    return game


def bidding(random: Random) -> Game:
    """A unit offers a price or an amount, and is paid the dual value of the balance."""
    game, price = Game(), symbol("price")
    offer = game.variable("offer", LEADER, 0, random.randint(4, 12))
    units = [game.variable(f"unit{index}", "market", 0, random.randint(1, 4)) for index in range(3)]
    shortage = game.variable("shortage", "market", 0, random.choice((inf, inf, 3)))
    balance = total(units) + shortage - random.randint(2, 7)
    game.rows.append(Row("market", balance, True, "price", random.random() < 0.5))
    asks = [offer, random.randint(1, 9), random.randint(1, 5) + random.randint(0, 1) * units[2]]
    if random.random() < 0.4:
        asks[0] = 0
        game.rows.append(Row("market", units[0] - offer))
    if random.random() < 0.3:
        game.rows.append(Row(LEADER, price - random.randint(4, 15)))
    game.costs["market"] = _bill(asks, units) + 15 * shortage
    game.costs[LEADER] = (random.randint(0, 4) - price) * units[0]
    return game


def near_misses(random: Random) -> Game:
    """Price takers, with one or two of the conditions for a shortcut in doubt."""
    lowest = random.choice((0, 0, -3, -6))
    if random.random() < 0.6:
        game = tolls(random, lowest, reach=random.randint(1, 2))
    else:
        game = choices(random, lowest, spread=random.choice((2, 9)))
    for _ in range(random.randint(0, 2)):
        _spoil(game, random)
    return game


def _spoil(game: Game, random: Random) -> None:
    follower = random.choice(game.followers)
    name, other = random.sample(game.owned_by(follower), 2)
    amount, price = symbol(name), symbol(random.choice(game.owned_by(LEADER)))
    match random.randrange(9):
        case 0:
            game.costs[LEADER] += random.randint(-9, 9) * amount
        case 1:
            game.costs[LEADER] += random.choice((-2, 1, 3)) * price * amount
        case 2:
            game.costs[LEADER] += random.choice((-3, 8)) * amount * (amount - 1)
        case 3:
            game.costs[follower] += random.randint(1, 4) * amount * amount
        case 4:
            game.rows.append(Row(LEADER, random.choice((1, -1)) * (2 * amount - 1)))
        case 5:
            game.rows.append(Row(follower, 2 * amount + random.randint(0, 3) * symbol(other) - 1))
        case 6:
            game.rows.append(Row(follower, 4 * amount - price - 1))
        case 7:
            for rival in set(game.followers) - {follower}:
                game.costs[rival] += 3 * amount * symbol(game.owned_by(rival)[0])
        case 8:
            game.costs[LEADER] += random.choice((price, price * price))


def _prices(game: Game, random: Random, count: int, lowest: int) -> list[Polynomial]:
    highest = [random.choice((inf, 200, random.randint(2, 9), 9)) for _ in range(count)]
    return [game.variable(f"price{j}", LEADER, lowest, upper) for j, upper in enumerate(highest)]


def _flows(game: Game, name: str, arcs: list, ends: tuple, amount: int) -> list[Polynomial]:
    flows = [game.variable(f"{name}_{index}", name, 0) for index in range(len(arcs))]
    for node in range(4):
        signs = [(tail == node) - (head == node) for tail, head in [*arcs, ends]]
        game.rows.append(Row(name, _bill(signs, flows) - amount * signs[-1], equal=True))
    return flows


def _bill(prices: list, amounts: list[Polynomial]) -> Polynomial:
    """Amounts beyond the last price are free."""
    return total(amount * price for price, amount in zip(prices, amounts, strict=False))


PRICING = (tolls, choices, security, tariff, cournot, bidding, near_misses)
