"""Writes the page of public names from the docstrings. A test keeps it up to date."""

import ast
import inspect
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import stackelberg as sb
from stackelberg.modeling import ExpressionArray

PAGE = Path(__file__).parents[1] / "reference.md"
OPENING = """# Public names

This page is made from the first paragraph of each docstring; `help(sb.solve)` has the rest. The
names stay from release to release. `...` stands for options, which are given by keyword.
"""
INNER = {"elements", "flatten", "dot"}
WITH_MEMBERS = {
    "model": sb.Model,
    "player": sb.Player,
    "array": ExpressionArray,
    "result": sb.Result,
}


def page() -> str:
    lines = [OPENING]
    for module in sb, sb.plot, sb.problems, sb.supply_chain:
        homes = [] if module is sb else filter(inspect.ismodule, vars(module).values())
        lines += _section(f"`{module.__name__}`", "", module, module.__all__, homes)
        for prefix, kind in WITH_MEMBERS.items() if module is sb else ():
            names = {*vars(kind), *inspect.get_annotations(kind)} - INNER
            lines += _section(f"{prefix.capitalize()}s", f"{prefix}.", kind, names, [kind])
    return "\n".join(lines)


def _section(
    title: str, prefix: str, owner: Any, names: Iterable[str], homes: Iterable[Any]
) -> Iterator[str]:
    notes = {name: note for home in homes for name, note in _attribute_notes(home)}
    yield from (f"## {title}\n", "| Name | What it is or does |", "|---|---|")
    for name in sorted((each for each in names if each[0] != "_"), key=lambda n: (n.lower(), n)):
        thing = getattr(owner, name, None)
        text = notes.get(name) or inspect.getdoc(thing) or ""
        summary = " ".join(text.partition("\n\n")[0].split()).removesuffix(".")
        yield f"| `{prefix}{name}{_arguments(thing)}` | {summary} |"
    yield ""


def _attribute_notes(home: Any) -> Iterator[tuple[str, str]]:
    """An attribute's docstring is the string that follows it."""
    body = ast.parse(inspect.getsource(home)).body
    for first, second in pairwise(body[0].body if inspect.isclass(home) else body):
        if isinstance(first, ast.Assign | ast.AnnAssign) and isinstance(second, ast.Expr):
            yield ast.unparse(first).split()[0].rstrip(":"), ast.literal_eval(second.value)


def _arguments(thing: Any) -> str:
    if not inspect.isfunction(thing):
        return ""
    names = [
        "..." if each.kind is each.KEYWORD_ONLY else "*" * (each.kind is each.VAR_POSITIONAL) + name
        for name, each in inspect.signature(thing).parameters.items()
        if name != "self"
    ]
    return f"({', '.join(dict.fromkeys(names))})"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
