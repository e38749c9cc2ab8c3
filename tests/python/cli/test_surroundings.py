"""Paths, streams and locales that do not work, none of which may end in a traceback."""

import os
import shlex
import subprocess
import sys

import pytest

from stackelberg.cli import main
from support.small_models import ROOT, VENDOR_AND_SHOP

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and links")

# Each command with the ending that its path should have.
COMMANDS = {
    "solve PATH": ".toml",
    "check PATH": ".mps",
    "check MODEL --point PATH": ".json",
    "convert MODEL PATH": ".mps.gz",
    "sweep MODEL --vary margin=1 --output PATH": ".csv",
    "vmi PATH": ".xlsx",
    "production PATH": "",
    "vmi TABLES --output PATH": ".csv",
    "vmi TABLES --output=PATH": ".xlsx",
    "vmi PATH --template": "",
    "production PATH --template": ".xlsx",
}


@pytest.mark.parametrize("command", COMMANDS)
def test_paths_that_cannot_be_used(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    ending = COMMANDS[command]
    os.mkdir(f"folder{ending}")
    os.symlink(f"loop{ending}", f"loop{ending}")
    (tmp_path / "file").touch()
    stems = ["folder", "absent/a", "file/a", f"loop{ending}/a", "a" * 300, "\udcff/a"]
    for path in ["", *(stem + ending for stem in stems)]:
        known = {"MODEL": str(VENDOR_AND_SHOP), "TABLES": str(ROOT / "examples" / "vmi")}
        arguments = [known.get(word, word.replace("PATH", path)) for word in command.split()]
        assert main(arguments) == 2, path
        assert capsys.readouterr().err.startswith("stackelberg: ")
    assert len(os.listdir()) == 3


def test_a_working_folder_that_is_gone(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    assert main(["vmi", "tables", "--template"]) == 2
    assert "No such file" in capsys.readouterr().err


def shell(line, **environment):
    command = f"{shlex.quote(sys.executable)} -m stackelberg {line}"
    variables = os.environ | {"MODEL": str(VENDOR_AND_SHOP), "PYTHONUNBUFFERED": ""} | environment
    run = subprocess.run(command, shell=True, capture_output=True, env=variables)
    return run.returncode, run.stderr.decode()


@pytest.mark.parametrize("line", ['solve "$MODEL" >/dev/full', "--help >/dev/full", "--help >&-"])
def test_output_that_cannot_be_written(line):
    code, message = shell(line)
    assert (code, message.count("\n")) == (2, 1)
    assert "Cannot write the output" in message


@pytest.mark.parametrize("line", ["slove 2>/dev/full", "slove 2>&-"])
def test_a_message_that_cannot_be_written_keeps_its_exit_code(line):
    assert shell(line) == (2, "")


def test_a_table_is_saved_although_its_reader_has_left(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    arguments = ["sweep", VENDOR_AND_SHOP, "--vary", "margin=1", "--output", tmp_path / "t.csv"]
    command = [sys.executable, "-m", "stackelberg", *arguments]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (run.returncode, run.stderr) == (141, b"")
    assert "optimal" in (tmp_path / "t.csv").read_text()


def test_a_name_that_an_ascii_locale_cannot_decode(tmp_path):
    model, report = tmp_path / "Zürich.toml", tmp_path / "Zürich.html"
    model.write_bytes(VENDOR_AND_SHOP.read_bytes())
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert shell(shlex.join(["solve", str(model), "--report", str(report)]), **locale) == (0, "")
    assert "rich.toml" in report.read_text("utf-8")
