"""Figures of models, results and tables. They need matplotlib, which is the extra `plot`.

Each function returns a matplotlib `Figure`, which shows itself in a notebook and has `savefig`.
Given `ax=`, it draws on those axes, such as pyplot's, and returns their figure.
"""

from stackelberg.plot._capacity import capacity
from stackelberg.plot._hierarchy import hierarchy
from stackelberg.plot._history import bounds, convergence
from stackelberg.plot._membership import membership
from stackelberg.plot._region import region
from stackelberg.plot._satisfaction import satisfaction
from stackelberg.plot._tables import alpha_table, sweep

__all__ = [
    "alpha_table",
    "bounds",
    "capacity",
    "convergence",
    "hierarchy",
    "membership",
    "region",
    "satisfaction",
    "sweep",
]
