#!/usr/bin/python3
"""Times exports and queries at 10,000 and 100,000 stored units, against the sqlite3 shell in the same run.

Usage: results.py PANELPROOF_CLI BENCHMARK_QUERIES
"""

import os
import resource
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

SIZES = (10_000, 100_000)
WHOLE_UNITS = 1_000  # these have all that a report shows; the rest have only their items
REPORT_TABLES = ("readings", "transitions", "instruments", "notes")


@dataclass
class Cost:
    wall_s: float
    cpu_s: float
    peak_mb: float

    def __str__(self) -> str:
        return f"{self.wall_s:7.2f} s, CPU {self.cpu_s:6.2f} s, peak {self.peak_mb:5.1f} MB"


def measure(command: list[str], repeats: int = 1) -> Cost:
    """The run that took the least CPU."""
    costs = []
    for _ in range(repeats):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        start = time.monotonic()
        # GNU time, because a child of Python would start with Python's own peak of memory.
        run = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, check=True)
        wall_s = time.monotonic() - start
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu_s = usage.ru_utime + usage.ru_stime - before.ru_utime - before.ru_stime
        costs.append(Cost(wall_s, cpu_s, int(run.stderr.split()[-1]) / 1024))
    return min(costs, key=lambda cost: cost.cpu_s)


def copy_rows(db: sqlite3.Connection, table: str, last: int, changes: dict[str, str]) -> None:
    """Gives units 2 to `last` the rows of unit 1, with SQL for the columns that differ."""
    columns = [row[1] for row in db.execute(f"PRAGMA table_info({table})")]
    key = "id" if table == "runs" else "owner"
    values = ", ".join({key: "n", **changes}.get(column, f't."{column}"') for column in columns)
    db.execute(
        f"WITH RECURSIVE numbers (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM numbers WHERE n < {last}) "
        f"INSERT INTO {table} SELECT {values} FROM numbers CROSS JOIN {table} t WHERE t.{key} = 1"
    )


def multiply(path: Path, units: int) -> None:
    dim = "n % 50 = 0 AND t.id = 'luminance'"
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("PRAGMA synchronous = OFF")
        copy_rows(db, "runs", units, {
            "uuid": "printf('%08x-0000-4000-8000-%012x', n * 2654435761 % 4294967296, n)",
            "serial": "printf('SN%07d', n)",
            "lot": "printf('LOT%03d', n / 1000)",
            "started_utc": "strftime('%Y-%m-%dT%H:%M:%S.000000Z', '2026-01-01', (20 * n) || ' seconds')",
        })
        copy_rows(db, "outcomes", units, {"verdict": "iif(n % 50 = 0, 'FAIL', 'PASS')"})
        copy_rows(db, "items", units, {
            "value": f"t.value * iif({dim}, 0.7, 1) * (1 + random() % 1000000 / 1e8)",
            "verdict": f"iif({dim}, 'FAIL', t.verdict)",
        })
        for table in REPORT_TABLES:
            copy_rows(db, table, WHOLE_UNITS, {"waveform": "NULL"})


def shell_export(path: Path, output: Path) -> list[str]:
    """The sqlite3 shell writing the same rows and columns."""
    with closing(sqlite3.connect(path)) as db:
        items = db.execute("SELECT position, id FROM items WHERE owner = 1").fetchall()
    values = ", ".join(f"(SELECT value FROM items WHERE owner = r.id AND position = {at}) {name}" for at, name in items)
    query = (
        "SELECT started_utc, serial, verdict, model, lot, attempt, station, operator, plan, partial, simulated, "
        f"seconds, {values}, (SELECT group_concat(id, ' ') FROM items WHERE owner = r.id AND verdict = 'FAIL'), "
        "NULL, reason, utc_offset_s, uuid, limits_hash "
        "FROM runs r LEFT JOIN outcomes ON owner = r.id ORDER BY started_utc"
    )
    return ["sqlite3", "-csv", "-header", str(path), f".output {output}", query]


def main(cli: str, queries: str, folder: Path) -> None:
    os.environ["XDG_CONFIG_HOME"] = str(folder)
    seed = folder / "seed.db"
    measure([cli, "run", "--model", "S485AJ1-A01", "--serial", "SN0000001", "--virtual", "--fast", "--db", str(seed)])

    def export(path: Path, kind: str, *filters: str) -> list[str]:
        return [cli, "export", "--db", str(path), "--format", kind, "--output", str(folder / kind), *filters]

    for units in SIZES:
        path = folder / f"{units}.db"
        shutil.copy(seed, path)
        multiply(path, units)
        print(f"{units:,} units")
        shell = measure(shell_export(path, folder / "shell.csv"), 3)
        csv = measure(export(path, "csv"), 3)
        print(f"  sqlite3 shell {shell}")
        print(f"  csv           {csv}   {csv.cpu_s / shell.cpu_s:.2f} times the shell's CPU")
        for kind in ("xlsx", "json"):
            print(f"  {kind:13} {measure(export(path, kind))}", flush=True)
        for line in subprocess.check_output([queries, str(path)], text=True).splitlines():
            name, milliseconds = line.split("\t")
            print(f"  {name:31} CPU {float(milliseconds):9.3f} ms", flush=True)

    for count in (100, WHOLE_UNITS):
        serials = folder / "serials.txt"
        serials.write_text("".join(f"SN{n:07}\n" for n in range(1, count + 1)))
        cost = measure(export(folder / f"{SIZES[0]}.db", "pdf", "--serials", str(serials)))
        print(f"{count:5} reports   {cost}   {1000 * cost.cpu_s / count:.1f} ms of CPU each", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(sys.argv[1], sys.argv[2], Path(name))
