"""Random vendor-managed inventory models (Han 2016, model 6.1 and section 6.4.3)."""

import numpy as np

import stackelberg as sb


def random_vmi(
    distributors: int, buyers: int, seed: int, *, like_example: bool = False
) -> sb.Model:
    """Data are whole, and shares are in percent, so that exact arithmetic sees the same region.

    `like_example` takes the round demands and capacities of section 6.4.1, which make the region
    large and degenerate.
    """
    random = np.random.default_rng(seed)
    demand, room = random.integers(40, 61, buyers), random.integers(5, 21, buyers)
    if like_example:
        demand, room = np.full(buyers, 50), random.choice([10, 15, 20], buyers)
    model = sb.Model()
    vendor = model.leader("vendor")
    x = vendor.variable("x", lower=0, shape=buyers)
    shortfall, hubs, shelves = 0, 0, 0
    for i, group in enumerate(np.array_split(np.arange(buyers), distributors)):
        distributor = vendor.follower(f"distributor{i}")
        y = distributor.variable(f"y{i}", lower=0, shape=len(group))
        held = 0
        for place, j in enumerate(group):
            buyer = distributor.follower(f"buyer{j}")
            z = buyer.variable(f"z{j}", lower=0, upper=room[j])
            buyer.minimize(3 * z + 1.5 * (x[j] + y[place] - z))
            buyer.subject_to(100 * (x[j] + y[place] + z) >= 80 * demand[j])
            held += z
        need, sent = int(np.ceil((0.8 * demand - room)[group].sum())), x[group].sum() + y.sum()
        capacity = 25 * len(group) if like_example else need + random.integers(-10, 11)
        distributor.minimize(2 * y.sum() - 1.5 * (sent - held))
        distributor.subject_to(100 * (sent + held) <= 90 * demand[group].sum(), y.sum() <= capacity)
        shortfall, hubs, shelves = (
            shortfall + max(need - capacity, 0),
            hubs + y.sum(),
            shelves + held,
        )
    stock, total = x.sum() + hubs + shelves, demand.sum()
    vendor.minimize(4 * x.sum() + hubs + shelves + 2 * (total - stock))
    vendor.subject_to(100 * stock >= 50 * total, 100 * (x.sum() + hubs) >= 35 * total)
    vendor.subject_to(x.sum() <= shortfall + (25 if like_example else random.integers(1, 11)))
    return model
