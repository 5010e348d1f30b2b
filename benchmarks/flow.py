"""Holds the CPU time of `plumb run` against that of `redocly respect`, on one flow of 200 steps."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from harness import HERE, WORK, agree, install, measure, native_plumb
from test_rate import served

STEPS = 200
LEAST_RATIO = 5


def step(number: int) -> dict:
    """Creates, reads, replaces and lists in turn. Each step has criteria, and passes an id to the next."""
    method, path = [("post", "~1products"), ("get", "~1products~1{id}"), ("put", "~1products~1{id}"), ("get", "~1products")][number % 4]
    item = "$response.body#/0" if number % 4 == 3 else "$response.body#"
    made = {
        "stepId": f"step{number}",
        "operationPath": f"{{$sourceDescriptions.depot.url}}#/paths/{path}/{method}",
        "successCriteria": [
            {"condition": f"$statusCode == 200 && {item}/price > 10"},
            {"type": "regex", "context": f"{item}/name", "condition": "^Brass"},
            {"type": "jsonpath", "context": "$response.body", "condition": "$..tags[?@ == 'tools']"},
        ],
        "outputs": {"id": f"{item}/id"},
    }
    if "{id}" in path:
        made["parameters"] = [{"name": "id", "in": "path", "value": f"$steps.step{number - 1}.outputs.id"}]
    if method != "get":
        made["requestBody"] = {"contentType": "application/json", "payload": {"name": f"Bob {number}", "price": 12.5}}
    return made


def write_flow() -> Path:
    """The flow is YAML, as most are."""
    (WORK / "depot.yaml").write_bytes((HERE / "test-rate" / "api.yaml").read_bytes())
    flow = WORK / "long.arazzo.yaml"
    flow.write_text(
        "arazzo: 1.0.1\ninfo: { title: Long, version: '1' }\nsourceDescriptions: [{ name: depot, type: openapi, url: depot.yaml }]\n"
        "workflows:\n- workflowId: long\n  steps:\n" + "".join(f"  - {json.dumps(step(number))}\n" for number in range(STEPS))
    )
    return flow


def run(options: argparse.Namespace) -> None:
    plumb, flow = native_plumb(options), write_flow()
    redocly = install(WORK / "respect", "@redocly/cli") / ".bin" / "redocly"
    with subprocess.Popen(["node", HERE / "test-rate" / "server.mjs"], stdout=subprocess.PIPE) as server:
        try:
            url = f"http://127.0.0.1:{int(server.stdout.readline())}"
            ours, theirs = measure(options.runs, flow=[plumb, "run", flow, "--url", url], respect=[redocly, "respect", flow, "--server", f"depot={url}"])
            agree("the number of requests", served(url), 2 * options.runs * STEPS)
        finally:
            server.terminate()

    if "Workflows: 1 passed" not in ours.output.read_text() or f"Steps: {STEPS} passed, {STEPS} total" not in theirs.output.read_text():
        sys.exit(f"The flow did not pass; see {ours.output} and {theirs.output}")
    print("| Flow | plumb run | redocly respect | Ratio |\n|---|---|---|---|")
    print(f"| {STEPS} steps | {ours.seconds:.3f} s, {ours.mebibytes:.0f} MiB | {theirs.seconds:.2f} s, {theirs.mebibytes:.0f} MiB | {theirs.seconds / ours.seconds:.1f}x |")
    if theirs.seconds < ours.seconds * LEAST_RATIO:
        sys.exit(f"plumb run is under {LEAST_RATIO} times as fast as redocly respect")
