"""Holds the cost of `plumb consumers` on a million lines against that of `grep -rE` for the names of the calls."""

import argparse
import json
import random
import shutil
import sys
import sysconfig
from pathlib import Path

from harness import ROOT, WORK, agree, install, measure, native_plumb

LINES = 1_000_000
MOST_TIMES_GREP = 20
CALL_NAMES = r"fetch\(|axios|requests\.|httpx\.|HttpClient|HttpRequest|http\.(Get|Post|NewRequest)"
ENDINGS = {".js", ".mjs", ".ts", ".tsx", ".py", ".cs", ".go", ".java"}
SAMPLES = ROOT / "samples" / "consumers"
CONTRACT = SAMPLES / "v2.yaml"
CLIENTS = ["typescript", "python", "csharp", "go", "java"]


def sources(folder: Path, endings: set = ENDINGS) -> list:
    return sorted(path for path in folder.rglob("*") if path.suffix in endings and path.is_file() and not {"bin", "obj", "site-packages"} & set(path.relative_to(folder).parts[:-1]))


def copy(files: list, root: Path, target: Path, most_lines: int) -> int:
    """Copies files that people wrote, not bundles, until there are enough lines."""
    lines = 0
    for path in files:
        text = path.read_bytes()
        if lines < most_lines and len(text) < 100 * text.count(b"\n"):
            place = target.joinpath(*(part.replace("node_modules", "packages") for part in path.relative_to(root).parts))
            place.parent.mkdir(parents=True, exist_ok=True)
            place.write_bytes(text)
            lines += text.count(b"\n")
    return lines


def real_code() -> dict:
    go = sorted(Path("/usr/share").glob("go-*/src"))
    if not go:
        sys.exit("Go's source is missing; install Debian's golang-go")
    return {
        "csharp": (ROOT / "src", {".cs"}),
        "go": (go[-1], {".go"}),
        "python": (Path(sysconfig.get_path("stdlib")), {".py"}),
        "script": (install(WORK / "consumers-npm", "@stoplight/prism-cli"), {".js", ".mjs", ".ts"}),
    }


def build(name: str, client_lines: int) -> Path:
    """A folder of copies of the sample clients, and beside it one of real code for each language, to fill up the lines."""
    tree, lines, copies = WORK / "consumers" / name, 0, 0
    shutil.rmtree(tree, ignore_errors=True)
    while lines < client_lines:
        copies += 1
        lines += sum(copy(sources(SAMPLES / client), SAMPLES, tree / "clients" / f"app{copies}", LINES) for client in CLIENTS)
    fillers = real_code() if lines < LINES else {}
    for done, (kind, (root, endings)) in enumerate(fillers.items()):
        files = sources(root, endings)
        folders = sorted({path.parent for path in files})
        random.Random(1).shuffle(folders)
        order = {folder: position for position, folder in enumerate(folders)}
        lines += copy(sorted(files, key=lambda path: order[path.parent]), root, tree / kind, (LINES - lines) // (len(fillers) - done))
    if lines < LINES * 0.99:
        sys.exit(f"There are only {lines} lines to be had")
    return tree


def errors_in(report: Path, folder: str) -> int:
    return sum(finding["severity"] == "error" and folder in finding["location"]["file"] for finding in json.loads(report.read_text())["findings"])


def run(options: argparse.Namespace) -> None:
    plumb, slow = native_plumb(options), []
    [once] = measure(1, samples=[plumb, "consumers", CONTRACT, *(SAMPLES / client for client in CLIENTS), "-f", "json"])
    planted = errors_in(once.output, "")
    print("| A million lines, of which clients | Calls | plumb | grep | Times grep |\n|---|---|---|---|---|")
    for share in (2, 10, 100):
        tree = build(f"share{share}", LINES * share // 100)
        ours, grep = measure(options.runs, plumb=[plumb, "consumers", CONTRACT, *sorted(tree.iterdir()), "-f", "json"], grep=["grep", "-rE", CALL_NAMES, tree])
        agree("the errors in the first copy", errors_in(ours.output, "/app1/"), planted)
        summary = json.loads(ours.output.read_text())["summary"]
        calls = summary["matched"] + summary["broken"] + summary["skipped"]
        print(f"| {share}% | {calls:,} | {ours.seconds:.2f} s, {ours.mebibytes:.0f} MiB | {grep.seconds:.3f} s | {ours.seconds / grep.seconds:.1f} |", flush=True)
        slow += [f"{share}%"] if ours.seconds > grep.seconds * MOST_TIMES_GREP else []
    if slow:
        sys.exit(f"It takes over {MOST_TIMES_GREP} times grep where clients are {' or '.join(slow)} of the lines")
