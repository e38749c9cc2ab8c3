"""The ways to solve a lowered model, their options, and one run of any of them."""
