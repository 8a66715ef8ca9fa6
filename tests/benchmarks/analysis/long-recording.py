#!/usr/bin/python3
"""Times `analyze response` on long CSV files against numpy.loadtxt, which only reads them."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

RATE_HZ = 1_000_000
LEVEL_SAMPLES = 100_000
EDGE_MS = 8.0
ROUNDS = 3


class Cost(NamedTuple):
    wall_s: float
    cpu_s: float


def write_recording(path: Path, n_samples: int) -> None:
    """Rows such as `0.000123,1.23456`: noisy exponential edges between two levels."""
    random = np.random.default_rng(1)
    within = np.arange(LEVEL_SAMPLES)
    remaining = np.exp(-np.log(9) * within / (EDGE_MS / 1000 * RATE_HZ))
    with path.open("wb") as file:
        file.write(b"time_s,volts\n")
        for level in range(n_samples // LEVEL_SAMPLES):
            light = 2 - remaining if level % 2 else 1 + remaining * (level > 0)
            volts = np.rint(1e5 * (light + random.normal(0, 0.005, LEVEL_SAMPLES))).astype(np.int64)
            digits = (level * LEVEL_SAMPLES + within) * 10**6 + volts
            rows = np.tile(np.frombuffer(b"0.000000,0.00000\n", np.uint8), (LEVEL_SAMPLES, 1))
            for place, column in enumerate(np.flatnonzero(rows[0] == ord("0"))[::-1]):
                rows[:, column] += (digits // 10**place % 10).astype(np.uint8)
            file.write(rows.tobytes())


def analyze(program: str, path: Path, n_samples: int) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen([program, "analyze", "response", path, "--json"], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    cost = Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime)
    times_ms = np.array([edge["time_ms"] for edge in json.loads(output)["edges"]], float)
    if len(times_ms) != n_samples // LEVEL_SAMPLES - 1 or not np.allclose(times_ms, EDGE_MS, rtol=0.01):
        sys.exit(f"Wrong edges: {times_ms}")
    return cost


def load_with_numpy(path: Path) -> Cost:
    wall, cpu = time.perf_counter(), time.process_time()
    np.loadtxt(path, delimiter=",", skiprows=1)
    return Cost(time.perf_counter() - wall, time.process_time() - cpu)


def least_costs(jobs: dict[str, Callable[[], Cost]]) -> list[Cost]:
    """The jobs take turns, so that a passing load falls on all of them."""
    rounds = np.array([[job() for job in jobs.values()] for _ in range(ROUNDS)])
    costs = [Cost(*least) for least in rounds.min(axis=0)]
    for name, cost in zip(jobs, costs):
        print(f"{name:32} {cost.wall_s:6.3f} s, {cost.cpu_s:6.3f} s of CPU")
    return costs


def print_ratio(name: str, cost: Cost, base: Cost, goal: str) -> None:
    print(f"{name:32} {cost.wall_s / base.wall_s:6.2f},   {cost.cpu_s / base.cpu_s:6.2f} by CPU (goal: {goal})")


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        short, long = Path(folder, "short.csv"), Path(folder, "long.csv")
        write_recording(short, 10**6)
        write_recording(long, 10**7)
        ours_short, ours, numpy = least_costs(
            {
                "read and analyze 1 M samples": lambda: analyze(program, short, 10**6),
                "read and analyze 10 M samples": lambda: analyze(program, long, 10**7),
                "numpy.loadtxt, 10 M samples": lambda: load_with_numpy(long),
            }
        )
    print_ratio("10 M over numpy.loadtxt", ours, numpy, "under 1")
    print_ratio("10 M over 1 M", ours, ours_short, "at most 12")


if __name__ == "__main__":
    main(sys.argv[1])
