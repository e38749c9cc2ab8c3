"""Pessimistic ties: of the best replies, the worst for the leader counts, and all must be safe."""
