"""Runs the gallery's code, and draws its figures. Run it in the repository's root."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

import stackelberg as sb

DOCS = Path(__file__).parents[1]
BLUE, RED, GREEN, GREY = "#0072b2", "#d55e00", "#009e73", "#b8b8b8"
TOWNS = {
    "Ash": (0, 1),
    "Brook": (1, 2),
    "Cliff": (1, 0),
    "Dale": (3, 2),
    "Elm": (3, 0),
    "Ford": (4, 1),
}
Names = dict[str, Any]


def main() -> None:
    blocks = re.findall(r"```python\n(.*?)```", (DOCS / "gallery.md").read_text("utf-8"), re.DOTALL)
    (DOCS / "gallery").mkdir(exist_ok=True)
    names: Names = {}
    for block, draw in zip(
        blocks, (tolls, market, contract, interdiction, fortification), strict=True
    ):
        exec(block, names)
        figure = Figure(figsize=(7, 3.2), layout="constrained")
        axes = figure.subplots()
        axes.spines[["top", "right"]].set_visible(False)
        draw(axes, names)
        figure.savefig(DOCS / "gallery" / f"{draw.__name__}.png", dpi=100)


def tolls(axes: Axes, names: Names) -> None:
    result = names["tolls"]
    traffic = sum(demand * result[f"{trip}_flow"] for trip, demand in names["trips"].demand.items())
    notes = {road: (f"toll {toll:.3g}", RED) for road, toll in result["toll"].items()}
    _network(axes, names["roads"], traffic / traffic.max(), notes, "traffic")


def market(axes: Axes, names: Names) -> None:
    result = names["market"]
    offers = [(row.offer, 1, row.size, row.Index) for row in names["rivals"].itertuples()]
    left = 0
    for offer, is_rival, size, name in sorted(
        [*offers, (round(result["offer"], 6), 0, 60, "producer")]
    ):
        colour = GREY if is_rival else BLUE
        axes.bar_label(
            axes.bar(left, offer, size, align="edge", color=colour, edgecolor="white"), [name]
        )
        left += size
    axes.axvline(140, color="black", linestyle="--", linewidth=1)
    axes.annotate(f" demand: the price is {result['price']:g}", (140, 95))
    axes.set(xlabel="MW", ylabel="offer", ylim=(0, 105), xlim=(0, left))


def contract(axes: Axes, names: Names) -> None:
    result, prices = names["contract"], np.linspace(20, 120, 101)
    replies = [sb.respond(names["model"], {"wholesale": price}).objectives for price in prices]
    for firm, colour in zip(result.objectives, (BLUE, RED, GREEN), strict=True):
        axes.plot(prices, [each[firm] for each in replies], color=colour, label=firm)
    axes.plot(result["wholesale"], result.objective, "o", color="black", label="the optimum")
    axes.set(xlabel="wholesale price", ylabel="profit")
    axes.legend(frameon=False)


def interdiction(axes: Axes, names: Names) -> None:
    _raid(axes, names["roads"], names["attack"])


def fortification(axes: Axes, names: Names) -> None:
    _raid(axes, names["roads"], names["defence"])


def _raid(axes: Axes, roads: Any, result: sb.Result) -> None:
    kinds = {"hit": ("damaged", RED), "guard": ("guarded", GREEN)}
    notes = {
        road: note
        for name, note in kinds.items()
        for road, value in result.values.get(name, {}).items()
        if value > 0.5
    }
    _network(axes, roads, result["convoy_flow"] / 2, notes, "the convoy's route")


def _network(axes: Axes, roads: Any, use: Any, notes: dict[str, tuple[str, str]], key: str) -> None:
    for road, (start, end, cost, _) in roads.iterrows():
        ends, is_used = np.array([TOWNS[start], TOWNS[end]]), use[road] > 1e-6
        axes.plot(*ends.T, color=BLUE if is_used else GREY, linewidth=1.5 + 7 * use[road], zorder=1)
        note, colour = notes.get(road, ("", "black"))
        share = 0.25 if np.ptp(ends, axis=0).min() == 2 else 0.5  # clear of the crossing
        box = {"facecolor": "white", "edgecolor": colour if note else "none", "pad": 2}
        text = f"{road} {cost}\n{note}".strip()
        place = ends[0] + share * (ends[1] - ends[0])
        axes.text(*place, text, color=colour, ha="center", va="center", fontsize=9, bbox=box)
    for town, place in TOWNS.items():
        box = {"boxstyle": "round", "facecolor": "#f0f0f0", "edgecolor": "black"}
        axes.text(*place, town, ha="center", va="center", bbox=box)
    axes.legend([Line2D([], [], color=BLUE, linewidth=4)], [key], frameon=False, loc=(0.76, -0.04))
    axes.margins(0.06, 0.12)
    axes.set_axis_off()
    axes.set_position((0.02, 0.04, 0.96, 0.94))
    axes.figure.set_layout_engine("none")


if __name__ == "__main__":
    main()
