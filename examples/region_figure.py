"""Draws a model's region into the file that the command line names. Needs the extra `plot`."""

import sys
from pathlib import Path

import stackelberg as sb

model = sb.load(Path(__file__).with_name("vendor_and_shop.toml"))
figure = sb.plot.region(model, sb.solve(model))
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "region.png")
