"""A manufacturer sets a wholesale price, and two retailers then compete on their shelf prices."""

import stackelberg as sb

model = sb.Model()
manufacturer = model.leader("manufacturer")
north, south = manufacturer.follower("north"), manufacturer.follower("south")

unit_cost = model.parameter("unit_cost", 20)
wholesale = manufacturer.variable("wholesale", lower=0, upper=100)
north_price = north.variable("north_price", lower=0)
south_price = south.variable("south_price", lower=0)

# A shop loses customers as its own price rises, and gains some as its rival's does.
north_sales = 100 - 2 * north_price + south_price
south_sales = 100 - 2 * south_price + north_price

manufacturer.maximize((wholesale - unit_cost) * (north_sales + south_sales))
north.maximize((north_price - wholesale) * north_sales)
south.maximize((south_price - wholesale) * south_sales)

print(sb.solve(model))
