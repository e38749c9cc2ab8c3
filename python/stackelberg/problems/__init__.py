"""Published problems, and seeded generators of models that always have an optimum."""

from stackelberg.problems._benchmarks import Benchmark, benchmark, benchmarks
from stackelberg.problems._carbon_tax import carbon_tax
from stackelberg.problems._competitive_location import competitive_location
from stackelberg.problems._knapsack_interdiction import knapsack_interdiction
from stackelberg.problems._lot_sizing import lot_sizing
from stackelberg.problems._network_fortification import network_fortification
from stackelberg.problems._network_interdiction import (
    maximum_flow_interdiction,
    shortest_path_interdiction,
)
from stackelberg.problems._random_linear import RANDOM_LINEAR_SIZES, random_linear
from stackelberg.problems._security_game import security_game
from stackelberg.problems._smd import smd
from stackelberg.problems._strategic_bidding import strategic_bidding
from stackelberg.problems._tariff_design import tariff_design
from stackelberg.problems._toll_setting import toll_setting
from stackelberg.problems._wholesale_pricing import wholesale_pricing

__all__ = [
    "RANDOM_LINEAR_SIZES",
    "Benchmark",
    "benchmark",
    "benchmarks",
    "carbon_tax",
    "competitive_location",
    "knapsack_interdiction",
    "lot_sizing",
    "maximum_flow_interdiction",
    "network_fortification",
    "random_linear",
    "security_game",
    "shortest_path_interdiction",
    "smd",
    "strategic_bidding",
    "tariff_design",
    "toll_setting",
    "wholesale_pricing",
]
