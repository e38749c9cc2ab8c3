"""A container's share of processors and memory, read from mock control groups."""

import math
from types import SimpleNamespace

import pytest

from stackelberg import _core
from stackelberg.methods.settings import start

UNIFIED = "30 25 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"
SEPARATE = (
    "33 32 0:30 {top} /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
    "36 32 0:33 {top} /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"
)


def quota(root, groups, mounts, limits):
    files = {"proc/self/cgroup": groups, "proc/self/mountinfo": mounts}
    files |= {f"sys/fs/cgroup/{path}": f"{text}\n" for path, text in limits.items()}
    for path, text in files.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text)
    found = _core.read_quota(str(root))
    return found.cores, found.bytes


def test_version_2_in_its_own_namespace(tmp_path):
    limits = {"cpu.max": "150000 100000", "memory.max": 2**30}
    assert quota(tmp_path, "0::/\n", UNIFIED, limits) == (1.5, 2**30)


def test_the_tightest_of_the_groups_above_binds(tmp_path):
    limits = {
        "pods/cpu.max": "200000 100000",
        "pods/memory.max": 2**32,
        "pods/a/cpu.max": "max 100000",
        "pods/a/memory.max": 2**28,
        "pods/a/job/cpu.max": "800000 100000",
        "pods/a/job/memory.max": "max",
        "pods/b/memory.max": 2**20,
    }
    assert quota(tmp_path, "0::/pods/a/job\n", UNIFIED, limits) == (2, 2**28)


@pytest.mark.parametrize(("top", "below"), [("/", "box/job"), ("/box", "job"), ("/box/job", ".")])
def test_version_1_wherever_it_is_mounted(tmp_path, top, below):
    groups = "4:memory:/box/job\n2:cpu,cpuacct:/box/job\n0::/\n"
    limits = {
        f"cpu,cpuacct/{below}/cpu.cfs_quota_us": 25_000,
        f"cpu,cpuacct/{below}/cpu.cfs_period_us": 50_000,
        f"memory/{below}/memory.limit_in_bytes": 2**29,
    }
    assert quota(tmp_path, groups, SEPARATE.format(top=top), limits) == (0.5, 2**29)


@pytest.mark.parametrize("text", ["-1", "max", "", "0"])
def test_what_is_no_limit(tmp_path, text):
    limits = {"cpu,cpuacct/cpu.cfs_quota_us": text, "cpu,cpuacct/cpu.cfs_period_us": 100_000}
    found = quota(tmp_path, "2:cpu,cpuacct:/\n", SEPARATE.format(top="/"), limits)
    assert found == (math.inf, math.inf)


def test_no_control_groups(tmp_path):
    assert _core.read_quota(str(tmp_path)).cores == math.inf


def test_the_default_threads_keep_to_the_quota(monkeypatch):
    monkeypatch.setattr(_core, "own_quota", lambda: SimpleNamespace(cores=0.5))
    assert (start().threads, start(threads=3).threads) == (1, 3)
