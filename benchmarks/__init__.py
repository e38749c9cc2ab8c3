"""Speed, measured against peers and over time. See docs/benchmarks.md."""

import sys
from pathlib import Path

# The wordings of a model are those that the tests check.
sys.path.append(str(Path(__file__).parents[1] / "tests"))
