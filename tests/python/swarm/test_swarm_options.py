"""The swarm's options, its limits, and what refuses a nonlinear model."""

import _thread
import json
import math
import re
import threading

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.small_models import VENDOR_AND_SHOP, market


def _course(result):
    return [(step.work, step.objective) for step in result.history], result.to_dict()["values"]


@pytest.mark.parametrize("number", [2, 27, 36, 39])
def test_one_seed_gives_one_result_on_any_number_of_threads(number):
    model, method = sb.problems.benchmark(number).model(), sb.PSO(iterations=15)
    first, *others = (_course(sb.solve(model, method, seed=7, threads=n)) for n in (1, 2, 5))
    assert others == [first, first]


def test_threads_that_help_to_polish_a_kink_change_nothing():
    model = sb.problems.smd(8, 5)
    first, *others = (_course(sb.solve(model, "pso", seed=7, threads=n)) for n in (1, 2, 5))
    assert others == [first, first]


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("number", [1, 36, 58])
def test_ctrl_c_ends_an_endless_search(number, threads):
    model = sb.problems.benchmark(number).model()
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, _thread.interrupt_main).start()
        sb.solve(model, sb.PSO(iterations=10**9), threads=threads)


def test_the_published_rules():
    result = sb.solve(market(2), sb.PSO(published=True))
    assert result.objective == pytest.approx(12, abs=1e-4)
    objectives = [step.objective for step in result.history]
    assert objectives == sorted(objectives)
    assert result.history[-1].work == 100


@pytest.mark.parametrize(
    "change",
    [
        {"particles": 7},
        {"velocity_max": 0.1},
        {"velocity_min": -0.1},
        {"inertia_max": 0.9},
        {"inertia_min": 0.4},
        {"cognitive": 0.5},
        {"social": 0.5},
        {"anchored_share": 0.9},
    ],
    ids=str,
)
def test_each_option_changes_the_course(change):
    model, base = sb.problems.smd(1, 5), {"published": True, "iterations": 30, "particles": 10}
    plain, changed = (_course(sb.solve(model, sb.PSO(**base | more))) for more in ({}, change))
    assert plain != changed


def test_the_seed_changes_the_course():
    method = sb.PSO(published=True, iterations=3)
    assert len({sb.solve(market(1), method, seed=seed).objective for seed in range(3)}) == 3


def test_the_time_limit_ends_an_endless_search():
    result = sb.solve(market(2), sb.PSO(published=True, iterations=10**9), time_limit=0.2)
    assert result.status == "feasible"
    assert result.message.startswith("The time limit was reached")


def test_a_progress_bar(capsys):
    sb.solve(market(2), sb.PSO(published=True, iterations=10**9), time_limit=0.6, progress=True)
    assert re.search(r"\[\.{20}\] +0%.* iterations +best 1", capsys.readouterr().err)


def test_options_on_the_command_line(capsys):
    assert main(["solve", str(VENDOR_AND_SHOP), "--json", "--particles=9", "--iterations=9"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["method"], answer["objective"]) == ("pso", pytest.approx(-12))


@pytest.mark.parametrize(
    "options",
    [
        {"particles": 0},
        {"particles": 2.5},
        {"iterations": True},
        {"iterations": 2**31},
        {"velocity_max": 0},
        {"velocity_min": 1},
        {"inertia_max": math.nan},
        {"inertia_min": 0.6, "inertia_max": 0.5},
        {"cognitive": "2"},
        {"social": math.inf},
        {"anchored_share": 1.5},
        {"published": 1},
    ],
    ids=str,
)
def test_a_bad_option_is_named(options):
    with pytest.raises(sb.OptionError, match=next(iter(options))):
        sb.PSO(**options)


def test_kth_best_points_to_the_swarm():
    with pytest.raises(sb.UnsupportedError, match=r'objective of "firm0" is not linear.*"pso"'):
        sb.solve(market(1), "kth-best")


def test_there_is_no_compromise_of_a_nonlinear_model():
    with pytest.raises(sb.UnsupportedError, match=r'compromise.*objective of "firm0"'):
        sb.compromise(market(1))


def test_integer_followers_are_refused_by_name():
    model = market(1)
    model.players["firm1"].variable("trucks", 0, 3, integer=True)
    with pytest.raises(sb.UnsupportedError, match='swarm, and "firm1" has "trucks"'):
        sb.solve(model, "pso")
    with pytest.raises(sb.UnsupportedError, match='nonlinear model, and "firm1" has "trucks"'):
        sb.satisfaction(model, {})
