"""A wholesaler decides which depots to open, knowing that each shop will buy where it is cheapest.

A shop can always turn to a rival, and does when that costs it less than every open depot.
"""

import numpy as np

import stackelberg as sb

RENT = np.array([50, 40, 70])
MARGIN = np.array([3, 2, 4])
RIVAL_PRICE = 9
DEMAND = {"north": 30, "centre": 45, "south": 25}
DELIVERED_PRICE = {"north": [6, 8, 11], "centre": [8, 6, 7], "south": [12, 8, 7]}

model = sb.Model()
wholesaler = model.leader("wholesaler")
is_open = wholesaler.variable("open", 0, 1, integer=True, shape=3)

profit = -RENT @ is_open
for name, demand in DEMAND.items():
    shop = wholesaler.follower(name)
    bought = shop.variable(f"{name}_depot", lower=0, shape=3)
    elsewhere = shop.variable(f"{name}_rival", lower=0)
    shop.minimize(np.array(DELIVERED_PRICE[name]) @ bought + RIVAL_PRICE * elsewhere)
    shop.constraint("demand", bought.sum() + elsewhere == demand)
    shop.constraint("open", bought <= demand * is_open)
    profit += MARGIN @ bought
wholesaler.maximize(profit)

print(sb.solve(model))

everything = sb.respond(model, {"open": [1, 1, 1]})
print(f"\nWith every depot open, the profit would be {everything.objective:g}.")
