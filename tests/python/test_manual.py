"""The README and `docs/`: their code runs, their output is true, and their links lead somewhere.

A page's blocks run in order, in one namespace and one scratch folder. A TOML block that opens with
a comment such as `# dairy.toml` is saved under that name. In a shell block, only the commands of
`stackelberg` run: installing, benchmarks and the long checks are for `.ci/run`.
"""

import contextlib
import io
import re
import runpy
import shlex
import shutil
import textwrap
from pathlib import Path

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.small_models import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.DOTALL | re.MULTILINE)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def printed_by(action, *arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        action(*arguments)
    return output.getvalue()


def run_toml(text):
    named = re.match(r"# (\S+\.toml)\n", text)
    path = Path(named[1] if named else "block.toml")
    path.write_text(text, "utf-8")
    assert sb.solve(sb.load(path)), text


def run_shell(text):
    for command in re.split(r"&&|\n", text.replace("\\\n", " ")):
        command = command.strip().removeprefix(".venv/bin/")
        if command.startswith("stackelberg "):
            run_command(re.sub(r"\$\(python -c '(.*?)'\)", substituted, command))


def substituted(match):
    """In a source tree, the package's copy of the examples is the scratch folder's."""
    folder = Path(printed_by(exec, match[1], {}).strip())
    return "." if folder.is_relative_to(ROOT / "python") else str(folder)


def run_command(command):
    command, _, target = command.partition(" > ")
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(shlex.split(command, comments=True)[1:]) == 0, command
    if target:
        Path(target).write_text(output.getvalue(), "utf-8")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    for folder in "examples", "tests/cases":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@each_page
@pytest.mark.usefixtures("scratch")
def test_the_code_runs_and_prints_what_is_shown(page):
    namespace, output = {}, None
    for language, indented in BLOCK.findall(page.read_text("utf-8")):
        text = textwrap.dedent(indented)
        if language == "text" and output is not None:
            shown = [line for line in text.splitlines() if not line.startswith("Method ")]
            assert [line for line in shown if line.strip("─") not in output] == []
        output = printed_by(exec, text, namespace) if language == "python" else None
        if language == "toml":
            run_toml(text)
        if language == "sh":
            run_shell(text)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_the_links(page):
    for link in re.findall(r"\]\((?!\w+:)(.*?)\)", BLOCK.sub("", page.read_text("utf-8"))):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme, *others = PAGES
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", readme.read_text("utf-8"), re.MULTILINE)
    assert sorted(listed) == [page.name for page in others]


def test_the_page_of_names_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "docs/tools/list_names.py"))
    assert tool["PAGE"].read_text("utf-8") == tool["page"](), "Run docs/tools/list_names.py."
