"""Pyomo models. Pyomo itself is imported only when one is given, and PAO never."""
