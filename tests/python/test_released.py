"""What a release saved still opens, whole."""

import json
import subprocess
import sys
from importlib import import_module

import pytest

from support.released import meaning, opened
from support.small_models import ROOT

RELEASES = ROOT / "tests" / "cases" / "released"
SAVED = {
    index.with_name(name): expected
    for index in sorted(RELEASES.glob("*/expected.json"))
    for name, expected in json.loads(index.read_text("utf-8")).items()
}


def label(path):
    return f"{path.parent.name}/{path.name}"


def cut_to(found, expected):
    """Leaves out the keys that answers have gained since."""
    if isinstance(found, dict) and isinstance(expected, dict):
        return {key: cut_to(found[key], expected[key]) for key in expected}
    if isinstance(found, list) and isinstance(expected, list):
        return [cut_to(*pair) for pair in zip(found, expected, strict=True)]
    return found


def run(script, *arguments):
    subprocess.run([sys.executable, "-c", script, *arguments], check=True)


@pytest.mark.parametrize("path", SAVED, ids=label)
def test_it_means_what_it_meant(path):
    assert cut_to(meaning(opened(path)), SAVED[path]) == SAVED[path]


@pytest.mark.parametrize("path", [path for path in SAVED if path.suffix == ".pickle"], ids=label)
def test_a_pickle_opens_before_any_import_and_is_saved_again_by_new_names(path):
    script = """
import pickle, sys
again = pickle.dumps(pickle.loads(open(sys.argv[1], "rb").read()))
from stackelberg._old_names import HEIRS
assert not [old for old in HEIRS if f"stackelberg.{old}".encode() + pickle.MEMOIZE in again]
pickle.loads(again)
"""
    run(script, path)


def test_a_solve_does_not_read_the_old_names():
    script = """
import sys, stackelberg as sb
print(sb.solve(sb.load(sys.argv[1])))
assert "stackelberg._old_names" not in sys.modules
"""
    run(script, ROOT / "examples" / "vendor_and_shop.toml")


def test_a_module_that_never_was_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("stackelberg.solving.nothing")
