"""Copies of a model whose optimum is neither at the origin nor at the centre of the box."""

import re
import tomllib

import numpy as np
import tomli_w

import stackelberg as sb

_KEPT = 0.63
"""The share that is kept of the way from the optimum to each of the leader's upper bounds."""


def shifted(model: sb.Model, optimum: dict, path, seed: int = 0) -> sb.Model:
    """Moves each variable by its own amount, and trims the leader's box. `path` is scratch."""
    sb.save(model, path)
    document = tomllib.loads(path.read_text())
    random = np.random.default_rng(seed)
    shifts = {name: float(random.uniform(1, 7) * random.choice([-1, 1])) for name in optimum}

    def moved(formula: str) -> str:
        def term(use: re.Match) -> str:
            return f"({use[0]} - {shifts[use[1]]!r})" if use[1] in shifts else use[0]

        return re.sub(r"\b([A-Za-z_]\w*)(\[\d+\])?", term, formula)

    for player in document["players"].values():
        sense = "minimize" if "minimize" in player else "maximize"
        player[sense] = moved(player[sense])
        rows = player.get("subject_to", [])
        player["subject_to"] = list(map(moved, rows.values() if isinstance(rows, dict) else rows))
        for name, declared in player["variables"].items():
            centre = None if "follows" in player else optimum[name]
            player["variables"][name] = _moved_bounds(declared, shifts[name], centre)
    path.write_text(tomli_w.dumps(document))
    return sb.load(path)


def _moved_bounds(declared: list | dict, shift: float, optimum) -> list | dict:
    table = declared if isinstance(declared, dict) else {"lower": declared[0], "upper": declared[1]}
    lower, upper = np.array(table.get("lower", -np.inf)), np.array(table.get("upper", np.inf))
    if optimum is not None:
        upper = optimum + _KEPT * (upper - optimum)
    return table | {"lower": (lower + shift).tolist(), "upper": (upper + shift).tolist()}
