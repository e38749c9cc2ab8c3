"""The `stackelberg` command.

Each subcommand is a module with `add_arguments` and `run`, and its docstring is its help. It
imports the solver inside `run`, so that help is immediate and an early Ctrl-C is caught.
"""

import argparse
import io
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

import stackelberg
from stackelberg.cli import check, convert, production, reformulate, solve, sweep, vmi
from stackelberg.cli.output import ExitCode, complain, print_text, show_warning
from stackelberg.cli.process import tuned_process
from stackelberg.errors import OptionError, StackelbergError

_COMMANDS = {
    "solve": solve,
    "check": check,
    "sweep": sweep,
    "vmi": vmi,
    "production": production,
    "convert": convert,
    "reformulate": reformulate,
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command, and returns its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with tuned_process(), warnings.catch_warnings():
            warnings.showwarning = show_warning
            return _run(arguments)
    except StackelbergError as error:
        return complain(str(error), ExitCode.BAD_INPUT)
    except MemoryError:
        return complain("There is not enough memory for this model.", ExitCode.BAD_INPUT)
    except KeyboardInterrupt:
        return complain("Interrupted.", ExitCode.INTERRUPTED)
    except BrokenPipeError:
        return ExitCode.BROKEN_PIPE
    except OSError as error:  # such as a working folder that has been removed
        return complain(f"A file or folder cannot be used: {error}.", ExitCode.BAD_INPUT)


def _run(arguments: Sequence[str] | None) -> ExitCode:
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.version:
        print_text(f"stackelberg {stackelberg.__version__}")
        return ExitCode.SUCCESS
    if options.command is None:
        parser.error(f"give a command: {', '.join(_COMMANDS)}")
    return ExitCode(_COMMANDS[options.command].run(options))


class _Parser(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        """Like all other output, so that a failure to write is handled alike."""
        print_text(self.format_help().rstrip())

    def error(self, message: str) -> NoReturn:
        """One line, like every other mistake, instead of the usage text."""
        raise OptionError(f"{message.rstrip('.')}. See `{self.prog} --help`.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="stackelberg",
        description="A solver for leader-follower decisions.",
        epilog="Exit code 0: a solution. 1: none. 2: bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, module in _COMMANDS.items():
        job = module.__doc__
        module.add_arguments(
            commands.add_parser(name, help=job, description=job, allow_abbrev=False)
        )
    return parser
