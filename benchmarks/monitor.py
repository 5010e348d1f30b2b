"""Has one `plumb monitor` hold thousands of endpoints at one-minute intervals, and times each run by when its request reaches the server."""

import argparse
import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
import urllib.request
from contextlib import closing
from pathlib import Path

from harness import ENVIRONMENT, HERE, WORK, native_plumb

INTERVAL = 60_000
ON_TIME = 2_000
LEAST_SHARE = 0.99
MOST_MEBIBYTES = 300
PER_FILE = 100
PASSED = 0


def write_checks(folder: Path, url: str, endpoints: int) -> None:
    """Each has fields, types and a time limit, and drift is on."""
    folder.mkdir(parents=True)
    for first in range(0, endpoints, PER_FILE):
        (folder / f"service{first}.yaml").write_text(f"base_url: {url}\ninterval: 1m\nendpoints:\n" + "".join(
            f"  - path: /items/{number}\n    required_fields: [id, title]\n    field_types: {{id: int, title: str}}\n    max_response_time: 5\n"
            for number in range(first, min(first + PER_FILE, endpoints))))


def query(database: str, sql: str) -> list:
    """Rows of text and whole numbers."""
    if not database.startswith("postgres"):
        with closing(sqlite3.connect(database)) as connection:
            return connection.execute(sql).fetchall()
    lines = subprocess.run(["psql", "-XAtq", "-v", "ON_ERROR_STOP=1", "-d", database, "-c", sql], capture_output=True, text=True, check=True).stdout.splitlines()
    return [tuple(int(cell) if cell.isdigit() else cell for cell in line.split("|")) for line in lines]


def sizes(database: str) -> tuple:
    """The bytes of the runs with their index, and of the whole database."""
    if database.startswith("postgres"):
        return query(database, "SELECT pg_total_relation_size('plumb_runs'), pg_database_size(current_database())")[0]
    return query(database, "SELECT SUM(CASE WHEN name = 'plumb_runs' THEN pgsize END), SUM(pgsize) FROM dbstat")[0]


def hold(command: list, minutes: float) -> tuple:
    """The moment until which it was held, in Unix milliseconds, and its use of resources."""
    with (WORK / "monitor.err").open("wb") as stderr, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr, env=ENVIRONMENT) as process:
        if not process.stdout.readline():
            sys.exit(f"plumb monitor did not start; see {stderr.name}")
        try:
            time.sleep(minutes * 60)
            end = time.time() * 1000
            time.sleep(2 * ON_TIME / 1000)
        finally:
            os.kill(process.pid, signal.SIGTERM)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"plumb monitor failed; see {WORK / 'monitor.err'}")
    return end, usage


def delays(database: str, arrivals: dict, end: float) -> list:
    """For each time of each check's schedule, from the very first: how late its request came. Infinite where no run passed."""
    passed = set(query(database, f"SELECT check_num, scheduled_at FROM plumb_runs WHERE outcome = {PASSED}"))
    return sorted(
        next((came - due for came in arrivals.get(name.split()[1], []) if came >= due), float("inf")) if (number, due) in passed else float("inf")
        for number, name, anchor in query(database, "SELECT num, name, anchor FROM plumb_checks")
        for due in range(anchor, int(end), INTERVAL))


def run(options: argparse.Namespace) -> None:
    plumb, folder = native_plumb(options), WORK / "monitor"
    shutil.rmtree(folder, ignore_errors=True)
    database = options.database or str(folder / "history.db")
    if options.database and query(database, "SELECT COUNT(*) FROM pg_tables WHERE tablename = 'plumb_runs'") != [(0,)]:
        sys.exit("--database needs an empty database")

    with subprocess.Popen(["node", HERE / "monitor-api.mjs"], stdout=subprocess.PIPE) as server:
        try:
            url = f"http://127.0.0.1:{int(server.stdout.readline())}"
            write_checks(folder / "checks", url, options.endpoints)
            end, usage = hold([plumb, "monitor", folder / "checks", "--database", database, "--quiet"], options.minutes)
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{url}/arrivals") as response:
                arrivals = json.load(response)
        finally:
            server.terminate()

    late = delays(database, arrivals, end)
    share, mebibytes, seconds = sum(delay <= ON_TIME for delay in late) / len(late), usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime
    [(rows,)], (of_runs, whole) = query(database, "SELECT COUNT(*) FROM plumb_runs"), sizes(database)
    print("| Database | Endpoints | Minutes | Scheduled runs | Started within 2 s | Median delay | 99th percentile | Peak memory | CPU time | CPU per run | Bytes per run | Other bytes per endpoint |")
    print("|---" * 12 + "|")
    print(f"| {'PostgreSQL' if options.database else 'SQLite'} | {options.endpoints:,} | {options.minutes:g} | {len(late):,} | {share:.2%} | {late[len(late) // 2]:,.0f} ms"
          f" | {late[len(late) * 99 // 100]:,.0f} ms | {mebibytes:.0f} MiB | {seconds:.1f} s | {seconds * 1000 / rows:.2f} ms | {of_runs / rows:.0f} | {(whole - of_runs) / options.endpoints:,.0f} |")
    if share < LEAST_SHARE or mebibytes > MOST_MEBIBYTES:
        sys.exit(f"The monitor must start {LEAST_SHARE:.0%} of its runs within 2 seconds, in {MOST_MEBIBYTES} MiB")
