"""What the benchmarks share: folders, the native binary, npm packages and the measuring of a process."""

import argparse
import json
import multiprocessing
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = ROOT / "artifacts" / "benchmarks"
PEERS = WORK / "node_modules"
SHARED = Path(os.environ.get("PLUMBLINE_SHARED", ROOT.parent / "shared"))
ENVIRONMENT = {
    **os.environ,
    "NODE_PATH": str(PEERS),
    "PACT_DO_NOT_TRACK": "true",
    "REDOCLY_TELEMETRY": "off",
    "REDOCLY_SUPPRESS_UPDATE_NOTICE": "true",
    "SCARF_ANALYTICS": "false",
}


@dataclass
class Cost:
    seconds: float
    mebibytes: float
    output: Path


def run_once(name: str, command: list) -> Cost:
    output = WORK / f"{name}.out"
    with output.open("wb") as stdout, (WORK / f"{name}.err").open("wb") as stderr:
        process = subprocess.Popen(command, stdout=stdout, stderr=stderr, env=ENVIRONMENT, cwd=WORK)
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"{name} failed; see {WORK / name}.err")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)


def measure(runs: int, **commands: list) -> list:
    """The median CPU time and the peak memory of each command. They take turns, so that load falls on all alike."""
    rounds = [[run_once(name, command) for name, command in commands.items()] for _ in range(runs)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs), costs[0].output)
        for costs in zip(*rounds)
    ]


def repeat_lines(source: Path, megabytes: int) -> Path:
    target = WORK / f"{megabytes}mb.jsonl"
    with target.open("wb") as file:
        while file.tell() < megabytes * 1_000_000:
            with source.open("rb") as lines:
                file.writelines(lines)
    return target


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"The answers differ on {what}: {ours} against {theirs}")


def apart(job, *arguments) -> None:
    """Does a job in a process of its own, since a measured child's peak memory starts from its parent's."""
    process = multiprocessing.Process(target=job, args=arguments)
    process.start()
    process.join()
    if process.exitcode:
        sys.exit(1)


def corpora() -> Path:
    folder = SHARED / "corpora" / "schemas"
    if not folder.is_dir():
        sys.exit(f"{folder} is missing; set PLUMBLINE_SHARED to the shared test data")
    return folder


def install(folder: Path, *packages: str) -> Path:
    """Installs some of the packages that package.json pins, and gives their node_modules."""
    pinned = json.loads((HERE / "package.json").read_text())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "package.json").write_text(json.dumps({**pinned, "dependencies": {name: pinned["dependencies"][name] for name in packages}}))
    subprocess.run(["npm", "install", "--ignore-scripts", "--no-package-lock", "--silent"], cwd=folder, env=ENVIRONMENT, check=True)
    return folder / "node_modules"


def native_plumb(options: argparse.Namespace) -> Path:
    if options.plumb:
        return options.plumb.resolve()
    folder = WORK / "native"
    subprocess.run(["dotnet", "publish", "src/Plumbline.Cli", "-c", "Release", "-r", "linux-x64", "-o", folder, "-v", "quiet"], cwd=ROOT, check=True)
    return folder / "plumb"
