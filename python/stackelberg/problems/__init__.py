"""Benchmark problems and their generators."""

from stackelberg.problems._benchmarks import Benchmark, benchmark, benchmarks
from stackelberg.problems._random_linear import RANDOM_LINEAR_SIZES, random_linear
from stackelberg.problems._smd import smd

__all__ = ["RANDOM_LINEAR_SIZES", "Benchmark", "benchmark", "benchmarks", "random_linear", "smd"]
