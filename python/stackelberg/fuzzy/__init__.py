"""Fuzzy numbers, and the crisp constraints that stand for them at a degree of feasibility."""
