"""Dual values: their sign against finite differences, their files, and their refusals."""

import copy
import pickle

import numpy as np
import pytest

import stackelberg as sb
from stackelberg.formats.formulas import parse_comparison
from support.small_models import pair

STEP = 1e-3
SPREAD = sb.Triangular(0.8, 1, 1.6)

# The owner chooses y and z, and wants y high. Each raises its right-hand side by `up`.
WRITTEN = {
    "a limit": lambda x, y, z, up: y <= 4 + up,
    "a limit first": lambda x, y, z, up: 4 + up >= y,
    "the leader's on the right": lambda x, y, z, up: 2 * y <= x + up,
    "the leader's on the left": lambda x, y, z, up: x + up >= 2 * y,
    "negated": lambda x, y, z, up: up - x <= -y,
    "own on both sides": lambda x, y, z, up: y <= 2 * z + 1 + up,
    "own on both sides, mirrored": lambda x, y, z, up: 2 * z + 1 >= y + up,
    "an equality": lambda x, y, z, up: y + z == x + up,
    "an equality, the leader's first": lambda x, y, z, up: x + up == y + z,
    "an equality of own": lambda x, y, z, up: 2 * z + 1 == y + up,
    "fuzzy": lambda x, y, z, up: SPREAD * y <= x + up,
    "fuzzy, mirrored": lambda x, y, z, up: x + up >= SPREAD * y,
    "a fuzzy equality": lambda x, y, z, up: SPREAD * y == x + up,
    "a fuzzy equality, mirrored": lambda x, y, z, up: x + up == SPREAD * y,
    "a fuzzy range": lambda x, y, z, up: y == 4 * SPREAD + up,
    "a fuzzy range, mirrored": lambda x, y, z, up: 4 * SPREAD + up == y,
    "slack": lambda x, y, z, up: y >= -5 + up,
}
CHAINS = [
    "1 + up <= y <= 4 + up",
    "4 + up >= y >= 1 + up",
    "-4 + up <= -y <= 1 + up",
    "x - 9 + up <= -y <= x + up",
    "x + up >= y >= 1 + up",
    "z <= x + up <= 8 - y",
    "y <= x + up <= 80 - z",
    "1 + up <= spread*y <= x + up",
]


def stated(write, maximizes, declared=False):
    model = sb.Model()
    leader = model.leader("boss")
    owner = leader.follower("owner")
    x, y, z = leader.variable("x", 5, 5), owner.variable("y", 0, 50), owner.variable("z", 1, 2)
    up = model.parameter("up", 0)
    if isinstance(write, str):
        model.parameter("spread", SPREAD if "spread" in write else 1)
        comparison = parse_comparison(write, {**model.variables, **model.parameters})
    else:
        comparison = write(x, y, z, up)
    constraint = owner.constraint("limit", comparison)
    leader.minimize(x)
    owner.maximize(3 * y + z) if maximizes else owner.minimize(-3 * y - z)
    if declared:
        owner.dual("price", constraint)
    return model, constraint


def rate(model, player="owner", **options):
    low, high = (sb.solve(model, parameters={"up": up}, **options) for up in (-STEP, STEP))
    return (high.objectives[player] - low.objectives[player]) / (2 * STEP)


@pytest.mark.parametrize("maximizes", [False, True])
@pytest.mark.parametrize("written", [*WRITTEN, *CHAINS])
def test_the_sign_is_that_of_finite_differences(written, maximizes):
    write = WRITTEN.get(written, written)
    model, constraint = stated(write, maximizes)
    expected = rate(model, alpha=0.8)
    assert (expected == 0) == (written == "slack")
    assert sb.solve(model, alpha=0.8).dual(constraint) == pytest.approx(expected, abs=1e-6)

    model, constraint = stated(write, maximizes, declared=True)
    result = sb.solve(model, alpha=0.8)
    assert result["price"] == result.dual(constraint) == pytest.approx(expected, abs=1e-6)
    assert not sb.verify(model, result.values | {"price": result["price"] + 1}, alpha=0.8)


@pytest.mark.parametrize("written", [each for each in WRITTEN if "fuzzy" in each])
def test_a_crisp_model_keeps_the_sign_or_is_refused(written):
    model, _ = stated(WRITTEN[written], True, declared=True)
    if written == "a fuzzy equality":
        with pytest.raises(sb.UnsupportedError, match=r'"limit" of "owner".*several'):
            sb.crisp(model, 0.8)
    else:
        expected = sb.solve(model, alpha=0.8)["price"]
        assert sb.solve(sb.crisp(model, 0.8))["price"] == pytest.approx(expected)


def alone():
    model = sb.Model()
    planner = model.leader("planner")
    flow = planner.variable("flow", 0, shape=(2, 2))
    planner.maximize((np.array([[1, 2], [3, 4]]) * flow).sum())
    return model, planner.constraint("room", 2 * flow <= 6)


def test_an_array_of_a_model_with_only_a_leader_survives_pickling():
    model, room = alone()
    result = sb.solve(model)
    for _ in range(2):
        result = pickle.loads(pickle.dumps(result))
        assert result.dual(room) == pytest.approx(np.array([[0.5, 1], [1.5, 2]]))


def test_a_curved_objective():
    model = sb.Model()
    planner = model.leader("planner")
    x = planner.variable("x", 0.1, 10)
    planner.maximize(sb.log(x))
    budget = planner.constraint("budget", x <= 4)
    assert sb.solve(model).dual(budget) == pytest.approx(0.25, rel=1e-4)


def test_a_follower_that_is_not_convex_has_none():
    model, leader, follower, x, y = pair()
    leader.minimize(x)
    follower.maximize(y**2)
    limit = follower.constraint("limit", y <= 3)
    with pytest.raises(sb.UnsupportedError, match='"worker" is not concave'):
        sb.solve(model).dual(limit)


def test_a_sweep_keeps_only_declared_values():
    model, limit = stated(WRITTEN["a limit"], True, declared=True)
    other = model.players["owner"].constraint("other", model.variables["z"] <= 9)
    table = sb.sweep(model, {"up": [0, 1]})
    assert [row["price"] for row in table] == pytest.approx([3, 3])
    assert table.results[0].dual(limit) == pytest.approx(3)
    with pytest.raises(sb.UnsupportedError, match=r'"other" of "owner".*sweep'):
        table.results[0].dual(other)


def test_what_a_result_has_no_dual_value_of():
    model, _ = stated(WRITTEN["a limit"], True)
    boss, owner, x = *model.players.values(), model.variables["x"]
    own = boss.constraint("own", x <= 9)
    result = sb.solve(model)
    with pytest.raises(sb.UnsupportedError, match='"boss" has followers'):
        result.dual(own)
    for stranger in alone()[1], owner.constraint("later", x <= 9):
        with pytest.raises(sb.ModelError, match=f'no constraint "{stranger.name}"'):
            result.dual(stranger)
    for wrong in "limit", x <= 9, x:
        with pytest.raises(sb.ModelError, match=r"player\.constraints"):
            result.dual(wrong)


def test_wrong_declarations():
    model, limit = stated(WRITTEN["a limit"], True)
    boss, owner, x = *model.players.values(), model.variables["x"]
    own = boss.constraint("own", x <= 9)
    for player, name, constraint, words in [
        (boss, "p", own, "is the leader"),
        (owner, "p", own, 'binds "boss"'),
        (owner, "p", "limt", 'Did you mean "limit"'),
        (owner, "p", x <= 9, "not to x <= 9"),
        (owner, "x", limit, "already"),
        (copy.deepcopy(model).players["owner"], "p", limit, "another model"),
    ]:
        with pytest.raises(sb.ModelError, match=words):
            player.dual(name, constraint)


def priced():
    model, _ = stated(WRITTEN["a limit"], True, declared=True)
    return model, *model.players.values(), model.variables["price"]


def test_only_the_players_above_may_use_one():
    model, _, owner, price = priced()
    owner.constraint("loop", price * model.variables["y"] <= 9)
    with pytest.raises(sb.ModelError, match='"loop" of "owner", "price" is a dual value'):
        sb.solve(model)
    model, boss, _, price = priced()
    rival = boss.follower("rival")
    rival.minimize(price + rival.variable("w", 0, 1))
    with pytest.raises(sb.ModelError, match='objective of "rival", "price"'):
        sb.solve(model)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda _, owner, x: owner.variable("n", 0, 1, integer=True), '"n" integer'),
        (lambda _, owner, x: owner.follower("below").minimize(x), '"owner" has followers'),
        (lambda boss, _, x: boss.constraint("odd", sb.exp(x) <= 999), '"odd" of "boss"'),
    ],
)
def test_models_that_have_none(spoil, words):
    model, boss, owner, _ = priced()
    spoil(boss, owner, model.variables["x"])
    with pytest.raises(sb.UnsupportedError, match=words):
        sb.solve(model)


def test_what_cannot_honour_them(tmp_path):
    model = priced()[0]
    for attempt in [
        lambda: sb.solve(model, "pso"),
        lambda: sb.solve(model, "kth-best"),
        lambda: sb.compromise(model),
        lambda: sb.satisfaction(model, {"x": 5, "y": 4, "z": 2, "price": 3}),
        lambda: sb.save(model, tmp_path / "model.mps"),
    ]:
        with pytest.raises(sb.UnsupportedError, match=r'dual values.*"price"'):
            attempt()


def test_files_and_pickles_keep_them(tmp_path):
    model, _, owner, _ = priced()
    owner.subject_to(np.stack([model.variables["z"]] * 2) <= [1.5, 9])
    owner.dual("rent of z", "owner_2")
    sb.save(model, tmp_path / "model.toml")
    for again in sb.load(tmp_path / "model.toml"), pickle.loads(pickle.dumps(model)):
        assert str(again) == str(model)
        assert sb.solve(again)["rent of z"] == pytest.approx([1, 0])


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('{ p = "limt" }', 'mean "limit"'),
        ("{ p = 3 }", "name of a"),
        ('{ y = "limit" }', "already"),
    ],
)
def test_mistakes_in_a_file(tmp_path, entry, words):
    path = tmp_path / "model.toml"
    sb.save(stated(WRITTEN["a limit"], True)[0], path)
    path.write_text(f"{path.read_text()}duals = {entry}\n")
    with pytest.raises(sb.FormatError, match=rf"line \d+.*{words}"):
        sb.load(path)
