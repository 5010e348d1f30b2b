"""What the middleware costs the sample API: throughput in strict mode, and memory in monitor mode."""

import argparse
import contextlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from harness import HERE, ROOT

BOOKS = 100
CONNECTIONS = 32
SECONDS = 3
WARM_UP_REQUESTS = 100_000
# One pair of turns can be off by more than the cost itself.
LEAST_PAIRS = 15
MOST_COST = 0.1
MEMORY_REQUESTS = 1_000_000
MOST_GROWTH = 0.1


@dataclass
class Round:
    requests: int
    rate: float
    microseconds: float


@dataclass
class Api:
    pid: int
    url: str
    token: str = ""

    def post(self, path: str, media_type: str, body: str) -> dict:
        request = urllib.request.Request(self.url + path, body.encode(), {"Content-Type": media_type, "Authorization": f"Bearer {self.token}"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=30) as reply:
            return json.load(reply)

    def stock(self) -> None:
        grant = "grant_type=client_credentials&client_id=catalogue-sync&client_secret=sample-client-secret"
        self.token = self.post("/oauth/token", "application/x-www-form-urlencoded", grant)["access_token"]
        for number in range(BOOKS):
            book = {"title": f"Volume {number}", "isbn": f"{9780141439000 + number}", "year": 1871, "authors": [f"Author {number * 37 % BOOKS}", "George Eliot"]}
            self.post("/books", "application/json", json.dumps(book))

    def cpu_seconds(self) -> float:
        user, system = Path(f"/proc/{self.pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def mebibytes(self) -> float:
        return int(Path(f"/proc/{self.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20

    def load(self) -> Round:
        before = self.cpu_seconds()
        wrk = ["wrk", "--threads", "1", "--connections", str(CONNECTIONS), "--duration", f"{SECONDS}s", "--script", HERE / "middleware.lua"]
        output = subprocess.run([*wrk, self.url, "--", self.token, str(BOOKS)], capture_output=True, text=True, check=True).stdout
        requests, microseconds, errors = map(int, output.splitlines()[-1].split())
        if errors or not requests:
            sys.exit(f"{errors} of {requests} requests failed")
        return Round(requests, requests / microseconds * 1e6, (self.cpu_seconds() - before) / requests * 1e6)

    def serve(self, requests: int) -> int:
        served = 0
        while served < requests:
            served += self.load().requests
        return served


def build() -> Path:
    if not shutil.which("wrk"):
        sys.exit("wrk is missing; install Debian's wrk")
    subprocess.run(["dotnet", "build", "samples/LendingLibrary", "-c", "Release", "-v", "quiet"], cwd=ROOT, check=True, stdout=sys.stderr)
    return ROOT / "artifacts" / "bin" / "LendingLibrary" / "release" / "LendingLibrary.dll"


@contextlib.contextmanager
def started(program: Path, *arguments: str):
    with subprocess.Popen(["dotnet", program, "--port=0", *arguments], stdout=subprocess.PIPE, text=True, cwd=program.parent) as server:
        try:
            api = Api(server.pid, server.stdout.readline().split()[-1])
            api.stock()
            yield api
        finally:
            server.terminate()


def run(options: argparse.Namespace) -> None:
    program = build()
    with started(program) as plain, started(program, "--validation=strict") as strict:
        plain.serve(WARM_UP_REQUESTS)
        strict.serve(WARM_UP_REQUESTS)
        rounds = [(plain.load(), strict.load()) for _ in range(max(options.runs, LEAST_PAIRS))]

    print("| Middleware | Requests/s | Server CPU per request |\n|---|---|---|")
    for name, own in zip(["off", "strict"], zip(*rounds)):
        print(f"| {name} | {statistics.median(one.rate for one in own):,.0f} | {statistics.median(one.microseconds for one in own):.1f} µs |")
    cost = statistics.median(1 - on.rate / off.rate for off, on in rounds)
    cpu_cost = statistics.median(1 - off.microseconds / on.microseconds for off, on in rounds)
    print(f"| Cost | {cost:.1%} | {cpu_cost:.1%} |")
    if cost > MOST_COST:
        sys.exit(f"strict middleware costs over {MOST_COST:.0%} of throughput")


def run_memory(_: argparse.Namespace) -> None:
    with started(build(), "--validation=monitor") as api:
        api.serve(2 * WARM_UP_REQUESTS)
        sizes, served = [api.mebibytes()], 0
        while served < MEMORY_REQUESTS:
            served += api.load().requests
            sizes.append(api.mebibytes())

    # The collector sizes its heap to the load, so single readings swing.
    first, last = statistics.median(sizes[: len(sizes) // 2]), statistics.median(sizes[len(sizes) // 2 :])
    print(f"| Requests | First half | Second half | Peak |\n|---|---|---|---|\n| {served:,} | {first:.0f} MiB | {last:.0f} MiB | {max(sizes):.0f} MiB |")
    if last > first * (1 + MOST_GROWTH):
        sys.exit(f"memory grew by over {MOST_GROWTH:.0%}")
