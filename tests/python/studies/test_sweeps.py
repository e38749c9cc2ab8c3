"""`sweep` and `solve_many`, against closed forms."""

import csv
import itertools
import math
import multiprocessing
import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import stackelberg as sb
from support.small_models import VENDOR_AND_SHOP, copycat, hard_model
from support.sweeps import Fatal, capped, interrupted_at, quick_or_endless


def column(table, name):
    return [row[name] for row in table]


@pytest.mark.parametrize("threads", [1, 4])
def test_every_combination_in_order(threads):
    model = capped()
    grid = {model.parameters["price"]: np.arange(3), "cap[0]": (each for each in [1, 7, 20])}
    table = sb.sweep(model, grid, threads=threads)
    cases = list(itertools.product(range(3), [1, 7, 20]))
    assert table.columns[:4] == ("price", "cap[0]", "status", "objective")
    assert [(row["price"], row["cap[0]"]) for row in table] == cases
    assert column(table, "objective") == pytest.approx([(1 + p) * min(c, 9) for p, c in cases])
    assert column(table, "y") == [result["y"] for result in table.results]
    assert sb.solve(model).objective == pytest.approx(10)


def test_a_list_of_cases_overrides_the_common_values():
    cases = [{}, {"price": 0}, {"cap": [3, 4]}]
    table = sb.sweep(capped(), cases, parameters={"cap": 8, "cap[0]": 2, "price": 9})
    assert column(table, "objective") == pytest.approx([20, 2, 30])
    assert column(table, "cap") == [None, None, "[3, 4]"]


def test_a_failing_case_is_a_row(tmp_path):
    table = sb.sweep(capped(), {"cap": [1, math.nan, -1, 2]})
    assert column(table, "status") == ["optimal", "error", "infeasible", "optimal"]
    assert table.results[1] is None
    assert re.search(r'Row 2: .*"cap"', str(table))
    table.to_csv(tmp_path / "table.csv")
    rows = csv.DictReader((tmp_path / "table.csv").read_text().splitlines())
    assert column(rows, "objective") == ["2.0", "", "", "4.0"]


def test_names_that_are_also_headings():
    model, leader, *_ = copycat()
    leader.variable("gap", 2, 2)
    leader.variable("message", model.parameter("status", 1), 3)
    (row,) = sb.sweep(model, {"status": [3]})
    assert (row["status"], row["status_"], row["gap_"], row["message_"]) == ("optimal", 3, 2, 3)


def test_pandas_takes_the_table():
    frame = pytest.importorskip("pandas").DataFrame(sb.sweep(capped(), {"cap": [1, -1, 2]}))
    assert frame["objective"].sum() == pytest.approx(6)


@pytest.mark.parametrize(
    ("grid", "options", "complaint"),
    [
        ({"prize": [1]}, {}, 'Did you mean "price"'),
        ({"price": 1}, {}, "a list of one value or more"),
        ({"price": []}, {}, "a list of one value or more"),
        ({"price": "12"}, {}, "a list of one value or more"),
        ({"price": itertools.count()}, {}, "more than 1,000,000 cases"),
        ({"price": range(2000), "cap": range(2000)}, {}, "more than 1,000,000 cases"),
        ([1, 2], {}, "The grid must be"),
        ({"price": [1]}, {"method": "exakt"}, 'Did you mean "exact"'),
        ({"price": [1]}, {"executor": 4}, "The executor must be"),
        ({"price": [1]}, {"parameters": {"x": 1}}, "is a variable"),
        ({"price": [1]}, {"alpha": 2}, "from 0 to 1"),
    ],
)
def test_a_mistake_that_spoils_every_case_is_raised(grid, options, complaint):
    with pytest.raises(sb.StackelbergError, match=complaint):
        sb.sweep(capped(), grid, **options)


def test_many_models():
    models = {"shop": sb.load(VENDOR_AND_SHOP), "empty": sb.Model(), "capped": capped()}
    table = sb.solve_many(models)
    assert column(table, "model") == list(models)
    assert column(table, "objective") == pytest.approx([-12, None, 10])
    assert "no players" in table[1]["message"]
    assert column(sb.solve_many(iter(models.values())), "model") == [0, 1, 2]
    assert len(sb.solve_many([])) == 0
    with pytest.raises(sb.OptionError, match="a list"):
        sb.solve_many(capped())


def test_each_case_has_its_own_clock_and_the_executor_stays_open():
    with ThreadPoolExecutor(1) as pool:
        table = sb.solve_many([hard_model(), capped()], executor=pool, time_limit=0.5)
        assert pool.submit(abs, -1).result() == 1
    assert table[0]["status"] != "optimal"
    assert table[1]["status"] == "optimal"


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_a_pool_that_loses_its_process_keeps_the_earlier_rows(tmp_path):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        table = sb.sweep(capped(), {"cap": [1, Fatal(2, tmp_path / "killed"), 3]}, executor=pool)
        later = sb.solve_many([capped()], executor=pool)
    assert column(table, "status") == ["optimal", "error", "error"]
    assert "BrokenProcessPool" in later[0]["message"]


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal and SIGINT")
def test_ctrl_c_keeps_the_finished_rows_and_ends_the_running_solves(tmp_path):
    sb.save(quick_or_endless(), tmp_path / "model.toml")
    script = (
        "import sys, stackelberg as sb\n"
        "table = sb.sweep(sb.load(sys.argv[1]), {'room': [-1, 1, -2, 1, -3]}, threads=2)\n"
        "print(*(row['status'] for row in table))"
    )
    command = [sys.executable, "-c", script, tmp_path / "model.toml"]
    code, output, shown = interrupted_at(re.compile(rb"\[#+\.+\] +40%.* 2 of 5 cases"), command)
    assert code == 0
    assert output.split() == [b"infeasible", b"interrupted"] * 2 + [b"interrupted"]
    assert b"3 of 5 cases not solved" in shown
