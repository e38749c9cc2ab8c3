"""Benchmark problems and their generators."""

from stackelberg.problems._benchmarks import Benchmark, benchmark, benchmarks
from stackelberg.problems._carbon_tax import carbon_tax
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
    "random_linear",
    "security_game",
    "smd",
    "strategic_bidding",
    "tariff_design",
    "toll_setting",
    "wholesale_pricing",
]
