"""Writes the page of public names from the docstrings. A test keeps it up to date."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

import stackelberg as sb
from stackelberg.modeling import ExpressionArray

PAGE = Path(__file__).parents[1] / "reference.md"
OPENING = """# Public names

This page is made from the first paragraph of each docstring; `help(sb.solve)` has the rest. The
names stay from release to release. `...` stands for options, which are given by keyword.
"""
WITH_MEMBERS = {
    "model": sb.Model,
    "player": sb.Player,
    "array": ExpressionArray,
    "result": sb.Result,
}


def page() -> str:
    lines = [OPENING]
    for module in sb, sb.plot, sb.problems, sb.supply_chain:
        things = {name: getattr(module, name) for name in module.__all__}
        lines += _section(f"`{module.__name__}`", things, module)
        for prefix, kind in WITH_MEMBERS.items() if module is sb else ():
            members = {f"{prefix}.{n}": each for n, each in vars(kind).items() if n[0] != "_"}
            lines += _section(f"{prefix.capitalize()}s", members, module)
    return "\n".join(lines)


def _section(title: str, things: dict[str, Any], module: ModuleType) -> Iterator[str]:
    yield from (f"## {title}\n", "| Name | What it is or does |", "|---|---|")
    for name, thing in sorted(things.items(), key=lambda each: each[0].lower()):
        if summary := _summary(name, thing, module):
            yield f"| `{name}{_arguments(thing)}` | {summary} |"
    yield ""


def _summary(name: str, thing: Any, module: ModuleType) -> str:
    """Empty for a field's default. A constant's is the string that follows it."""
    if callable(thing) or inspect.ismodule(thing) or hasattr(thing, "__get__"):
        text = inspect.getdoc(thing) or ""
    elif module is sb:
        text = ""
    else:
        sources = "".join(map(inspect.getsource, filter(inspect.ismodule, vars(module).values())))
        found = re.search(rf'^{re.escape(name)}\b.*?^"""(.*?)"""', sources, re.M | re.S)
        text = found[1] if found else ""
    return " ".join(text.partition("\n\n")[0].split()).replace("|", r"\|").removesuffix(".")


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
