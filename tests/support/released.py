"""Saves files and pickles with a release, and says what they mean, for later versions to open.

With that release installed: `python tests/support/released.py tests/cases/released/VERSION`.
"""

import dataclasses
import json
import pickle
import sys
from pathlib import Path

import stackelberg as sb

EXAMPLES = Path(sb.__path__[0], "examples")
NETWORKS = {"vmi.xlsx": sb.supply_chain.VMI, "production": sb.supply_chain.Production}


def opened(path):
    if path.suffix == ".pickle":
        return pickle.loads(path.read_bytes())
    return NETWORKS[path.name].read(path) if path.name in NETWORKS else sb.load(path)


def meaning(thing):
    """Plain data that depend on every part of the thing, and on no wording that may change."""
    if isinstance(thing, list | tuple):
        return [meaning(each) for each in thing]
    assert str(thing) and repr(thing)
    if isinstance(thing, sb.supply_chain.Network):
        return meaning(thing.model())
    if isinstance(thing, sb.Model):
        optimum = round(sb.solve(thing).objective, 3)
        return [optimum, sorted(thing.players), sorted(thing.variables), sorted(thing.parameters)]
    if isinstance(thing, sb.FuzzyNumber):
        return [round(float(each), 6) for each in (*thing.expected_interval, thing.membership(1.5))]
    if isinstance(thing, Exception):
        return [type(thing).__name__, str(thing)]
    if isinstance(thing, sb.Exact | sb.KthBest | sb.PSO):
        return {"name": thing.name, **dataclasses.asdict(thing)}
    if callable(thing):
        return thing is getattr(sb, thing.__name__)
    assert thing._repr_html_()
    data = thing.to_dict()
    if isinstance(thing, sb.Result):
        data["history"] = [step._asdict() for step in thing.history]
    return json.loads(json.dumps(data, default=str), object_hook=_without_wording)


def _without_wording(data):
    return {key: value for key, value in data.items() if key != "message"}


def _mixed_model(number):
    model = sb.Model()
    leader = model.leader()
    follower = leader.follower("follower")
    price = model.parameter("price", [1, 2])
    x = leader.variable("x", 0, 3, integer=True)
    y = follower.variable("y", 0, 2 * price, shape=2)
    leader.maximize(price @ y - x)
    follower.minimize([1, 2] @ y)
    follower.constraint("cover", y >= x / 2)
    follower.subject_to(number * y[0] <= 20)
    return model


def _raised(call):
    try:
        call()
    except sb.StackelbergError as error:
        return error
    raise AssertionError("Nothing was raised.")


def record(folder):
    names = "vendor_and_shop", "uncertain_yield", "three_tiers"
    shop, fuzzy, tiers = (sb.load(EXAMPLES / f"{name}.toml") for name in names)
    curved = sb.FuzzyNumber([0, 1, 1, 2], left="t**2", right="(4 - t**2)/3")
    numbers = [sb.Triangular(1, 2, 4), sb.Trapezoidal(1, 2, 3, 5), curved]
    mixed = _mixed_model(curved)
    vmi, production = (kind.example() for kind in NETWORKS.values())
    result, ranked = sb.solve(shop), sb.solve(tiers, "kth-best")
    refused = sb.respond(shop, {"x": 100})
    swarm = sb.PSO(particles=8, iterations=5)
    errors = [sb.FormatError("a"), sb.OptionError("b"), sb.UnsupportedError("c")]
    errors += [_raised(lambda: refused.values), _raised(lambda: mixed.variables["y"][5])]
    pickles = {
        "models": [shop, fuzzy, tiers, mixed],
        "results": [result, ranked, refused, sb.solve(fuzzy), sb.solve(shop, swarm, seed=1)],
        "trace": ranked.trace,
        "verification": sb.verify(shop, {"x": 3, "y": 6}),
        "satisfaction": sb.satisfaction(shop, result),
        "compromise": sb.compromise(shop),
        "table": sb.sweep(shop, {"margin": [1, 4]}),
        "alpha_table": sb.alpha_table(fuzzy, [0.5, 1]),
        "networks": [vmi, production],
        "plans": [each.plan(sb.solve(each.model())) for each in (vmi, production)],
        "methods": [sb.Exact(decompose=False), sb.KthBest(vertex_limit=9), swarm],
        "errors": errors,
        "fuzzy_numbers": [*numbers, 2 * curved + numbers[0]],
        "functions": [each for name in sb.__all__ if callable(each := getattr(sb, name))],
    }
    folder.mkdir(parents=True)
    for name, thing in pickles.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(thing))
    for name, model in {"mixed.toml": mixed, "tiers.toml": tiers, "shop.mps": shop}.items():
        sb.save(model, folder / name)
    vmi.save(folder / "vmi.xlsx")
    production.save(folder / "production")
    paths = (path for path in sorted(folder.iterdir()) if path.suffix != ".aux")
    lines = (f'"{path.name}": {json.dumps(meaning(opened(path)))}' for path in paths)
    (folder / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
