"""Put the summaries of a saved run into the manual's page, and draw its charts beside it."""

import argparse
import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks import charts
from benchmarks.report import Versus, text
from stackelberg.formats.text import write_atomically

PAGE = Path(__file__).parents[1] / "docs" / "benchmarks.md"
RACE_HEADINGS = "Family", "Peer", "Ours (s)", "Peer (s)", "Speed-up", "Proved: we, peer, of"
INTEGER_HEADINGS = "Family", "Files", "Proved", "With a plan", "Ours (s)", "MibS", "Published"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.page", description=__doc__)
    parser.add_argument("figures", type=Path, help="a file written by --save")
    parser.add_argument("page", type=Path, nargs="?", default=PAGE)
    options = parser.parse_args()
    try:
        saved, page = json.loads(options.figures.read_text()), options.page.read_text()
    except (OSError, ValueError) as error:
        parser.error(str(error))

    def kept(place: str) -> list[tuple[str, list]]:
        return [(name, row) for name in saved for row in saved[name]["kept"].get(place, ())]

    races = [Versus(*row) for _, row in kept("races")]
    runs = sorted({f"{each['machine']}; a {each['effort']} run" for each in saved.values()})
    blocks = {
        "machine": f"Measured on {'; and on '.join(runs)}.",
        "races": _table(RACE_HEADINGS, map(_race_cells, races)),
        "integer": _table(INTEGER_HEADINGS, (row for _, row in kept("integer"))),
        "findings": _table(("Name", "Finding"), ((f"`{n}`", *row) for n, row in kept("findings"))),
    }
    for name, markdown in blocks.items():
        page = _filled(page, name, markdown)
    write_atomically(options.page, page)
    if races:
        charts.speed_ups(races).savefig(options.page.with_suffix(".png"), dpi=100)
    if points := [charts.Point(*row) for _, row in kept("growth")]:
        charts.growth(points).savefig(options.page.with_name("growth.png"), dpi=100)


def _race_cells(race: Versus) -> Sequence[object]:
    return *race[:4], race.verdict, ", ".join(map(str, race.proofs or ()))


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [f"| {' | '.join(map(text, row))} |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def _filled(page: str, name: str, markdown: str) -> str:
    opening, closing = f"<!-- {name} -->", f"<!-- end of {name} -->"
    place = re.compile(f"{opening}.*?{closing}", re.DOTALL)
    return place.sub(lambda _: f"{opening}\n{markdown}\n\n{closing}", page)


if __name__ == "__main__":
    main()
