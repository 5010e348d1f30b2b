"""Holds the mock against Prism for speed, against itself for memory, and against the tester and Ajv for valid replies."""

import argparse
import json
import re
import socket
import statistics
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from harness import HERE, WORK, corpora, install, native_plumb

CONTRACT = HERE / "test-rate" / "api.yaml"
LEAST_TIMES_PRISM = 8
REQUESTS = 1_000_000
MOST_MEMORY_GROWTH = 1.2
CHECKS = "status_code_conformance,content_type_conformance,response_headers_conformance,response_schema_conformance"


@contextmanager
def serving(*command):
    """Runs a server on a free port, and gives its process and URL."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([*command, "--port", str(port)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with socket.socket() as client:
                    if client.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.02)
            else:
                sys.exit(f"{command[0]} ended with {server.returncode}")
            yield server, f"http://127.0.0.1:{port}"
        finally:
            server.terminate()


def load(url: str, seconds: int) -> tuple:
    """The requests that wrk made, and their rate."""
    text = subprocess.run(["wrk", "-t1", "-c16", f"-d{seconds}s", f"{url}/products/1"], capture_output=True, text=True, check=True).stdout
    if "Non-2xx" in text:
        sys.exit(f"{url} refused requests:\n{text}")
    return int(re.search(r"(\d+) requests in", text)[1]), float(re.search(r"Requests/sec:\s+([\d.]+)", text)[1])


def mebibytes(server: subprocess.Popen) -> float:
    return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{server.pid}/status").read_text())[1]) / 1024


def run(options: argparse.Namespace) -> None:
    prism = install(WORK / "prism", "@stoplight/prism-cli") / ".bin" / "prism"
    with serving(native_plumb(options), "mock", CONTRACT, "--quiet") as (server, url), serving(prism, "mock", "-v", "silent", CONTRACT) as (_, peer):
        load(peer, 3)
        sent, _ = load(url, 3)
        early = mebibytes(server)
        rounds = [(load(url, 3), load(peer, 3)) for _ in range(options.runs)]
        sent += sum(ours[0] for ours, _ in rounds)
        while sent < REQUESTS:
            sent += load(url, 3)[0]
        late = mebibytes(server)

    ours, theirs = (statistics.median(rate for _, rate in side) for side in zip(*rounds))
    print(f"| plumb mock | Prism | Times Prism | Memory after 3 s | After {sent:,} requests |\n|---|---|---|---|---|")
    print(f"| {ours:,.0f} requests/s | {theirs:,.0f} requests/s | {ours / theirs:.1f} | {early:.0f} MiB | {late:.0f} MiB |")
    if ours < theirs * LEAST_TIMES_PRISM or late > early * MOST_MEMORY_GROWTH:
        sys.exit(f"The mock is under {LEAST_TIMES_PRISM} times as fast as Prism, or its memory grows")


def as_json(plumb: Path, contract: Path) -> Path:
    """An empty patch prints any document as JSON."""
    target = WORK / "contract.json"
    target.write_bytes(subprocess.run([plumb, "patch", contract, "-"], input=b"[]", capture_output=True, check=True).stdout)
    return target


def dummy_credentials(contract: Path) -> Path:
    """Settings with a credential for each scheme, so that requests get past the mock's 401."""
    document = json.loads(contract.read_text())
    schemes = document.get("components", {}).get("securitySchemes") or document.get("securityDefinitions") or {}
    target = WORK / "dummies.yaml"
    target.write_text(json.dumps({"auth": {name: "dummy:dummy" for name in schemes}}))
    return target


def run_replies(options: argparse.Namespace) -> None:
    plumb, modules = native_plumb(options), install(WORK / "ajv", "ajv", "ajv-formats")
    contracts = sorted(path for path in (corpora().parent / "specs").rglob("*") if path.suffix in (".json", ".yaml"))
    requests, sampled, faults = 0, 0, []
    for contract in contracts:
        copy = as_json(plumb, contract)
        with serving(plumb, "mock", contract, "--dynamic", "--seed", "1", "--quiet") as (_, url):
            test = [plumb, "test", contract, "--url", url, "--mode", "positive", "--phases", "examples,coverage,random", "--checks", CHECKS]
            settings = ["--config", dummy_credentials(copy), "--seed", "1", "--workers", "2", "--no-save", "-f", "json"]
            tested = subprocess.run([*test, *settings], capture_output=True, text=True, check=False)
            if tested.returncode > 1:
                faults.append(f"{contract.name}: {tested.stderr.strip()}")
                continue
            report = json.loads(tested.stdout)
            requests += report["summary"]["requests"]
            faults += [f"{contract.name} {found['operation']}: {found['message']}" for found in report["findings"] if found["severity"] == "error"]
            verdict = json.loads(subprocess.check_output(["node", HERE / "ajv-replies.js", modules, copy, url]))
            sampled += verdict["checked"]
            faults += [f"{contract.name} {fault}" for fault in verdict["refused"]]

    print(f"| Contracts | Requests | Replies that Ajv checked | Errors |\n|---|---|---|---|\n| {len(contracts)} | {requests:,} | {sampled:,} | {len(faults)} |")
    if faults:
        sys.exit("\n".join(faults))
