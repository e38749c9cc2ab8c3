"""Options that several commands share."""

from __future__ import annotations

import argparse
import json
from typing import TYPE_CHECKING, Any

from stackelberg.errors import OptionError

if TYPE_CHECKING:
    from stackelberg.methods.interface import Method
    from stackelberg.methods.settings import Settings
    from stackelberg.modeling import Model


def add_model_file(parser: argparse.ArgumentParser, metavar: str = "FILE") -> None:
    """For every command that reads a model file."""
    parser.add_argument("file", metavar=metavar, help="a .toml, .mps or .mps.gz model")
    parser.add_argument("--aux", metavar="FILE", help="the AUX file, if not the one beside the MPS")
    parser.add_argument(
        "--single-level", action="store_true", help="take an MPS file alone, without its AUX file"
    )


def load_model(options: argparse.Namespace) -> Model:
    """The model in the file."""
    from stackelberg import load

    return load(options.file, single_level=options.single_level, aux=options.aux)


def add_common_options(parser: argparse.ArgumentParser) -> None:
    """For every command that works on a model and prints an answer."""
    add_value_options(parser)
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="stop after this long")
    parser.add_argument("--json", action="store_true", help="print one JSON object, not tables")


def add_value_options(parser: argparse.ArgumentParser) -> None:
    """The parameters and alphas, which make a model's numbers definite."""
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=_assignment,
        dest="parameters",
        metavar="NAME=VALUE",
        help="give a parameter, or FIRM.COLUMN, another value such as 4, 80%% or [1,2]; repeatable",
    )
    parser.add_argument(
        "--alpha",
        action="append",
        default=[],
        type=_alpha,
        metavar="[PLAYER=]VALUE",
        help="the degree to which fuzzy constraints must hold (0.5); may be repeated by player",
    )


def add_search_options(parser: argparse.ArgumentParser) -> None:
    """For every command that solves."""
    parser.add_argument(
        "--method", default="auto", help="auto (the default), exact, kth-best or pso"
    )
    parser.add_argument("--engine", help="native or scip; implies exact")
    parser.add_argument(
        "--start",
        metavar="FILE.json",
        help="begin from the leader's values by name, or from the output of `solve --json`",
    )
    parser.add_argument(
        "--ties",
        default="optimistic",
        help="optimistic (the default), or pessimistic: the worst of the best replies counts",
    )
    parser.add_argument("--gap", type=float, help="the relative gap that counts as optimal (1e-6)")
    parser.add_argument("--seed", type=int, help="for the random numbers of the swarm (0)")
    parser.add_argument("--threads", type=int, help="the most threads to use (one for each core)")
    parser.add_argument("--particles", type=int, help="the size of the swarm; implies pso")
    parser.add_argument("--iterations", type=int, help="the most moves of the swarm; implies pso")
    parser.add_argument(
        "--vertex-limit", type=int, help="the most vertices to visit; implies kth-best"
    )


def search_method(options: argparse.Namespace) -> str | Method:
    """The method by name, or with its own options where any are given."""
    from stackelberg import PSO, Exact, KthBest

    method: str | Method = options.method
    owners = (Exact, ["engine"]), (PSO, ["particles", "iterations"]), (KthBest, ["vertex_limit"])
    for kind, names in owners:
        if given := {
            name: vars(options)[name] for name in names if vars(options)[name] is not None
        }:
            chosen = method if isinstance(method, str) else method.name
            if chosen not in ("auto", kind.name):
                option = "--" + next(iter(given)).replace("_", "-")
                raise OptionError(f'{option} is for the method "{kind.name}", not "{chosen}".')
            method = kind(**given)
    return method


def search_settings(options: argparse.Namespace) -> Settings:
    """Checks the options, and starts the clock."""
    from stackelberg.cli.point_file import load_point
    from stackelberg.methods.settings import DEFAULT_GAP, start

    gap = DEFAULT_GAP if options.gap is None else options.gap
    decision = None if options.start is None else load_point(options.start)
    return start(
        options.time_limit, gap, options.seed, options.threads, None, decision, options.ties
    )


def chosen_alphas(options: argparse.Namespace, model: Model) -> dict[str, float]:
    """By player. A value without a name is for all who are not named."""
    from stackelberg.fuzzy.alphas import checked_alpha

    alphas = dict(options.alpha)
    common = dict.fromkeys(model.players, checked_alpha(alphas.pop(""))) if "" in alphas else {}
    return common | alphas


def _alpha(text: str) -> tuple[str, float]:
    name, _, value = text.rpartition("=")
    try:
        return name.strip(), float(value)
    except ValueError:
        raise argparse.ArgumentTypeError(
            f'expected NUMBER or PLAYER=NUMBER, not "{text}"'
        ) from None


def parse_number(text: str) -> float:
    """Such as `0.8` or `80%`."""
    digits = text.strip()
    return float(f"{digits[:-1].rstrip()}e-2" if digits.endswith("%") else digits)


def _assignment(text: str) -> tuple[str, Any]:
    name, _, value = text.rpartition("=")
    try:
        if name.strip():
            parse = json.loads if "[" in value or "{" in value else parse_number
            return name.strip(), parse(value)
    except (ValueError, RecursionError):
        pass
    raise argparse.ArgumentTypeError(f'expected NAME=NUMBER or NAME=[1,2], not "{text}"')
