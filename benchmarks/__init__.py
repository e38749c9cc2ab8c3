"""Speed, measured against peers and over time. See docs/benchmarks.md."""
