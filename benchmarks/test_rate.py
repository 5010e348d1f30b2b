"""Holds the request rate of `plumb test` against that of wrk, on one Node server."""

import argparse
import shutil
import statistics
import subprocess
import sys
import time
import urllib.request

from harness import HERE, native_plumb, run_once

FOLDER = HERE / "test-rate"
WORKERS = 8
EXAMPLES = 5000
LEAST_SHARE = 0.2


def served(url: str) -> int:
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{url}/served", timeout=10) as reply:
        return int(reply.read())


def rate(url: str, name: str, command: list) -> float:
    """Requests as the server counts them, over the whole life of the process."""
    before, start = served(url), time.monotonic()
    run_once(name, command)
    seconds = time.monotonic() - start
    if (count := served(url) - before) < EXAMPLES:
        sys.exit(f"{name} sent only {count} requests")
    return count / seconds


def run(options: argparse.Namespace) -> None:
    if not shutil.which("wrk"):
        sys.exit("wrk is missing; install Debian's wrk")
    plumb = native_plumb(options)
    with subprocess.Popen(["node", FOLDER / "server.mjs"], stdout=subprocess.PIPE) as server:
        try:
            url = f"http://127.0.0.1:{int(server.stdout.readline())}"
            wrk = ["wrk", "--threads", "1", "--connections", str(WORKERS), "--duration", "3s", f"{url}/products/1"]
            test = [plumb, "test", FOLDER / "api.yaml", "--url", url, "--workers", str(WORKERS), "--max-examples", str(EXAMPLES), "--seed", "1", "--no-save"]
            run_once("warm-up", wrk)
            rounds = [(rate(url, "plumb-test", test), rate(url, "wrk", wrk)) for _ in range(options.runs)]
        finally:
            server.terminate()

    ours, theirs = (statistics.median(rates) for rates in zip(*rounds))
    print(f"| plumb test, {WORKERS} workers | wrk, {WORKERS} connections | Share |\n|---|---|---|")
    print(f"| {ours:,.0f} requests/s | {theirs:,.0f} requests/s | {ours / theirs:.1%} |")
    if ours < theirs * LEAST_SHARE:
        sys.exit(f"plumb test has under {LEAST_SHARE:.0%} of wrk's rate")
