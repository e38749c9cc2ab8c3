"""Sweeps on a real Dask cluster of worker processes, which listens on loopback only."""

import json
import os
import socket

import pytest

import stackelberg as sb
from stackelberg.cli import main
from support.sweeps import Fatal, capped

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def client():
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        distributed.Client(cluster) as connected,
    ):
        yield connected


@pytest.fixture
def command(tmp_path):
    sb.save(capped(), tmp_path / "model.toml")
    return ["sweep", str(tmp_path / "model.toml"), "--vary", "cap=1,nan,3", "--json"]


def test_a_scheduler_on_the_command_line(client, command, capsys):
    with distributed.get_task_stream(client) as tasks:
        assert main([*command, "--scheduler", client.scheduler.address]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert [row["objective"] for row in rows] == pytest.approx([2, None, 6])
    assert len(tasks.data) == 3


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_a_killed_worker_loses_no_row(client, tmp_path):
    workers = client.run(os.getpid).values()
    caps = [*range(10), Fatal(10, tmp_path / "killed"), *range(11, 20)]
    table = sb.sweep(capped(), {"cap": caps}, executor=client.get_executor())
    assert int((tmp_path / "killed").read_text()) in workers
    assert [row["objective"] for row in table] == pytest.approx(range(0, 40, 2))
    assert all(result.verification.is_equilibrium for result in table.results)


def test_a_scheduler_that_does_not_answer(command, capsys, monkeypatch):
    monkeypatch.setattr("stackelberg.cli.vary._SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert main([*command, "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}"]) == 2
    assert "No Dask scheduler answers" in capsys.readouterr().err
