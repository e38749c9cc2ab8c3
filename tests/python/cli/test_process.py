"""The command as a process: start-up, its streams, and Ctrl-C."""

import json
import os
import re
import signal
import subprocess
import sys

import pytest

import stackelberg as sb
from support.small_models import VENDOR_AND_SHOP, copycat, hard_model
from support.sweeps import interrupted_at

COMMAND = [sys.executable, "-m", "stackelberg"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal and SIGINT")


def interrupted(command):
    """The exit code and output after Ctrl-C, pressed once the progress line shows a point."""
    return interrupted_at(re.compile(rb"\r[\d.]+ s +[\d,]+ nodes? +best -?\d"), command)[:2]


@pytest.fixture(scope="module")
def hard_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("models") / "hard.toml"
    sb.save(hard_model(), path)
    return path


@posix_only
def test_ctrl_c_prints_the_best_point(hard_file):
    code, output = interrupted([*COMMAND, "solve", hard_file, "--json"])
    answer = json.loads(output)
    assert (code, answer["status"]) == (0, "feasible")
    assert "interrupted" in answer["message"]
    assert answer["verification"]["is_equilibrium"]


@posix_only
def test_ctrl_c_stops_a_script(hard_file):
    script = "import sys, stackelberg as sb; sb.solve(sb.load(sys.argv[1])); print('went on')"
    assert interrupted([sys.executable, "-c", script, hard_file]) == (-signal.SIGINT, b"")


@pytest.mark.parametrize(
    ("arguments", "unneeded"),
    [(["--help"], "numpy"), (["solve", VENDOR_AND_SHOP, "--json"], "rich")],
)
def test_only_what_is_needed_is_imported(arguments, unneeded):
    environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    run = subprocess.run([*COMMAND, *arguments], capture_output=True, text=True, env=environment)
    assert run.returncode == 0
    assert re.search(r"\| +argparse$", run.stderr, re.MULTILINE)
    assert not re.search(rf"\| +{unneeded}$", run.stderr, re.MULTILINE)


def test_a_terminal_that_knows_only_ascii(tmp_path):
    sb.save(copycat(names=("Zürich", "東京"))[0], tmp_path / "cities.toml")
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    command = [*COMMAND, "solve", tmp_path / "cities.toml"]
    assert b"Z\\xfcrich" in subprocess.check_output(command, env=environment)


@posix_only
def test_a_reader_that_has_left():
    reading, writing = os.pipe()
    os.close(reading)
    command = [*COMMAND, "solve", VENDOR_AND_SHOP, "--json"]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (run.returncode, run.stderr) == (141, b"")
