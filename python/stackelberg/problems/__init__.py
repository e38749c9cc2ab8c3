"""Benchmark problems and their generators."""

from stackelberg.problems._random_linear import RANDOM_LINEAR_SIZES, random_linear

__all__ = ["RANDOM_LINEAR_SIZES", "random_linear"]
