"""Checks an installed copy that has no extras: run it with that environment's Python."""

import json
import subprocess
import sys
import tempfile
from importlib import metadata, resources
from pathlib import Path

package = resources.files("stackelberg")
command = Path(sys.executable).with_name("stackelberg")


def run(*arguments):
    return subprocess.run([command, *map(str, arguments)], capture_output=True, text=True)


for name in ("py.typed", "_core.pyi"):
    assert (package / name).is_file(), f"{name} is missing"
notices = {file.name for file in metadata.files("stackelberg") if "eigen" in file.parts}
assert {"NOTICE", "COPYING.MPL2"} <= notices, f"Eigen's notices are incomplete: {notices}"

example = package / "examples" / "vendor_and_shop.toml"
answer = json.loads(run("solve", example, "--json").stdout)
assert (answer["status"], answer["objective"]) == ("optimal", -12), answer
assert json.loads(run("vmi", package / "examples" / "vmi", "--json").stdout)["status"] == "optimal"

with tempfile.TemporaryDirectory() as folder:
    page = Path(folder, "plan.html")
    assert run("solve", example, "--report", page).returncode == 0
    assert "pip install" in page.read_text(encoding="utf-8"), "no word of the missing figures"
    refusal = run("vmi", "--template", Path(folder, "network.xlsx"))
    assert refusal.returncode == 2 and "pip install" in refusal.stderr, refusal.stderr

print(f"The installed copy works, with {answer['kernels']} kernels.")
