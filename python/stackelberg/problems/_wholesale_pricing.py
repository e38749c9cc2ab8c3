"""A supplier's prices for retailers who face linear demand.

    supplier:       max over wholesale of (wholesale - cost) @ total sales, within its supply
    each retailer:  max over sales of (intercept - slope * crowd - wholesale) @ sales, on its shelf

The crowd is the retailer's own sales, or everyone's if they compete as in Cournot's model.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stackelberg._arguments import require_whole
from stackelberg.errors import ModelError
from stackelberg.modeling import Model


class WholesaleData(NamedTuple):
    """One draw. Demand has a row for each retailer and a column for each product."""

    cournot: bool
    intercept: NDArray[np.float64]
    slope: NDArray[np.float64]
    cost: NDArray[np.float64]
    supply: NDArray[np.float64]
    shelf: NDArray[np.float64]


def wholesale_pricing(
    retailers: int, products: int, seed: int = 0, *, cournot: bool = False
) -> Model:
    """A supplier's prices, for retailers with linear demand and limited shelves.

    The "supplier" sets the array "wholesale", and must be able to deliver what is ordered. The
    followers, "retailer0" and so on, choose "sales0" for a limited shelf. Each has a market of its
    own, or with `cournot` they share one. The same arguments give the same model.
    """
    data = draw(retailers, products, seed, cournot=cournot)
    model = Model()
    supplier = model.leader("supplier")
    price = supplier.variable("wholesale", data.cost, data.intercept.max(axis=0), shape=products)
    shops = [supplier.follower(f"retailer{index}") for index in range(retailers)]
    sales = [shop.variable(f"sales{i}", lower=0, shape=products) for i, shop in enumerate(shops)]
    total = sum(sales)
    for index, (shop, own) in enumerate(zip(shops, sales, strict=True)):
        retail = data.intercept[index] - data.slope[index] * (total if cournot else own)
        shop.maximize((retail - price) @ own)
        shop.constraint("shelf", own.sum() <= data.shelf[index])
    supplier.constraint("supply", total <= data.supply)
    supplier.maximize((price - data.cost) @ total)
    return model


def draw(retailers: int, products: int, seed: int, *, cournot: bool = False) -> WholesaleData:
    """Draw the numbers of `wholesale_pricing` with the same arguments."""
    require_whole("retailers", retailers, least=1)
    require_whole("products", products, least=1)
    require_whole("seed", seed, least=0)
    if not isinstance(cournot, bool | np.bool_):
        raise ModelError(f"cournot must be True or False, not {cournot!r}")
    random = np.random.default_rng(seed)
    intercept = random.uniform(60, 140, (retailers, products)).round()
    slope = random.uniform(0.5, 2, (retailers, products)).round(2)
    if cournot:
        slope[:] = slope[0] / retailers
    cost = random.uniform(10, 30, products).round()
    usual_sales = (intercept - cost) / (2 * slope * (retailers + 1 if cournot else 2))
    shelf = usual_sales.sum(axis=1) * random.uniform(0.6, 1.6, retailers)
    return WholesaleData(cournot, intercept, slope, cost, 0.8 * usual_sales.sum(axis=0), shelf)
