"""Many solves as one table: sweeps and alpha tables."""
