"""Where the modules that a release's pickles name have gone.

A pickle names each class and function by its module. An old module is made on demand, from what
its heirs define. One that still exists, as `solving.compromise` does, must import what it lost.
"""

from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

HEIRS = {
    "solving.alpha_table": ("studies.alpha_table",),
    "solving.degrees": ("results.degrees",),
    "solving.fuzziness": ("results.fuzzy_outcomes",),
    "solving.lowered": ("lowering.lowered",),
    "solving.method": ("methods.interface",),
    "solving.methods": ("methods.exact", "methods.kth_best"),
    "solving.pso": ("methods.pso",),
    "solving.result": ("results.result",),
    "solving.status": ("results.status",),
    "solving.sweeps": ("studies.sweeps",),
    "solving.table": ("results.table",),
    "solving.trace": ("results.trace",),
    "solving.verification": ("results.checks",),
}
RENAMED = {"solving.result": {"Plan": "Solution"}}


class _OldModule(Loader):
    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix("stackelberg.")
        for heir in HEIRS[old]:
            contents = vars(import_module(f"stackelberg.{heir}"))
            vars(module).update({key: contents[key] for key in contents if key[:2] != "__"})
        for was, now in RENAMED.get(old, {}).items():
            setattr(module, was, getattr(module, now))


def old_module(name: str) -> ModuleSpec | None:
    """How to import a module of this package that has moved, or None if there never was one."""
    return ModuleSpec(name, _OldModule()) if name.removeprefix("stackelberg.") in HEIRS else None
