"""Models to sweep, and ways to disturb a sweep."""

import os
import select
import signal
import subprocess
from pathlib import Path

import numpy as np

import stackelberg as sb
from support.small_models import hard_model


def capped():
    """The follower copies x, so the leader earns (1 + price) * min(cap). A cap below 0 has none."""
    model = sb.Model()
    leader = model.leader("boss")
    follower = leader.follower("worker")
    x, y = leader.variable("x", lower=0), follower.variable("y")
    leader.maximize(x + model.parameter("price", 1) * y)
    leader.subject_to(x <= model.parameter("cap", [5, 9]))
    follower.minimize(y)
    follower.subject_to(y >= x)
    return model


def quick_or_endless():
    """With `room` below 0 it is infeasible at once. With 1 it takes longer than any test waits."""
    model = hard_model()
    next(iter(model.players.values())).variable("spare", 0, model.parameter("room", 1))
    return model


def interrupted_at(text, command):
    """The exit code, output and terminal's text after Ctrl-C, pressed once `text` is shown."""
    terminal, screen = os.openpty()

    def heed_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background job ignores it

    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=screen, preexec_fn=heed_ctrl_c
    ) as process:
        try:
            shown = b""
            while not text.search(shown):
                assert select.select([terminal], [], [], 30)[0], shown
                shown += os.read(terminal, 4096)
            process.send_signal(signal.SIGINT)
            output, _ = process.communicate(timeout=30)
            while select.select([terminal], [], [], 0)[0]:
                shown += os.read(terminal, 4096)
        finally:
            process.kill()
            os.close(terminal)
            os.close(screen)
    return process.returncode, output, shown


class Fatal:
    """A value that kills the first worker process to use it, and leaves that one's id in a file."""

    def __init__(self, value, marker):
        self.value, self.marker, self.home = value, Path(marker), os.getpid()

    def __array__(self, dtype=None, copy=None):
        if os.getpid() != self.home and not self.marker.exists():
            self.marker.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return np.array(self.value, dtype)
