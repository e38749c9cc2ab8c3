"""Put the tables of a saved run into the manual's page, and draw its chart beside it.

A run of only some comparisons changes only their tables, and names its machine below each.
"""

import argparse
import json
import re
from collections.abc import Iterable
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.report import text
from stackelberg.formats.text import write_atomically

PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.page", description=__doc__)
    parser.add_argument("figures", type=Path, help="a file written by --save")
    parser.add_argument("page", type=Path, nargs="?", default=PAGE)
    options = parser.parse_args()
    try:
        saved, page = json.loads(options.figures.read_text()), options.page.read_text()
    except (OSError, ValueError) as error:
        parser.error(str(error))
    is_whole = set(re.findall(r"<!-- (\w+) -->", page)) <= {"machine", *saved}
    if is_whole:
        page = _filled(page, "machine", _measured_on(saved.values()))
    for name, comparison in saved.items():
        note = "" if is_whole else f"\n\n{_measured_on([comparison])}"
        page = _filled(page, name, comparison["markdown"] + note)
    write_atomically(options.page, page)
    ratios = [ratio for comparison in saved.values() for ratio in comparison["ratios"]]
    if is_whole and ratios:
        _chart(ratios).savefig(options.page.with_suffix(".png"), dpi=110)


def _measured_on(comparisons: Iterable[dict]) -> str:
    runs = sorted({f"{each['machine']}; a {each['effort']} run" for each in comparisons})
    return f"Measured on {'; and on '.join(runs)}."


def _filled(page: str, name: str, markdown: str) -> str:
    opening, closing = f"<!-- {name} -->", f"<!-- end of {name} -->"
    if opening not in page:
        print(f"The page has no place for {name}.")
    place = re.compile(f"{opening}.*?{closing}", re.DOTALL)
    return place.sub(lambda _: f"{opening}\n{markdown}\n\n{closing}", page)


def _chart(ratios: list[dict]) -> Figure:
    """Bars grow from 1 on a logarithmic axis, so a loss points left."""
    ratios = sorted(ratios, key=lambda ratio: ratio["speed_up"])
    figure = Figure(figsize=(8.5, 1 + 0.34 * len(ratios)), layout="constrained")
    axes = figure.subplots()
    for ratio in ratios:
        value = ratio["speed_up"]
        colour = "#0072b2" if value >= 1 else "#d55e00"
        bars = axes.barh(ratio["label"], value - 1, left=1, height=0.6, color=colour)
        axes.bar_label(bars, ["≥ " * ratio["at_least"] + text(value)], padding=4)
    least, most = ratios[0]["speed_up"], ratios[-1]["speed_up"]
    axes.set(xscale="log", xlim=(min(least, 1) / 2.5, max(most, 1) * 3))
    axes.set_xlabel("The peer's time divided by ours")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.tick_params(which="minor", labelbottom=False)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.spines[["top", "right"]].set_visible(False)
    return figure


if __name__ == "__main__":
    main()
