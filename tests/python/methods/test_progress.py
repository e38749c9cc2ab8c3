"""The progress line away from a terminal. The command's tests see it on one."""

from stackelberg.methods.progress import progress_line
from stackelberg.results.result import Step


def test_silent_by_default():
    with progress_line(None, "node") as show:
        assert show is None


def test_a_log_gets_whole_lines_now_and_then(capsys):
    with progress_line(True, "node") as show:
        for seconds, best in [(0.1, None), (0.5, None), (0.6, 4.0), (3.0, 3.5)]:
            show(Step(seconds, 2000, best, 1.0))
    assert capsys.readouterr() == (
        "",
        "0.5 s  2,000 nodes  best -  bound 1\n3.0 s  2,000 nodes  best 3.5  bound 1\n",
    )
