"""Holds the cost of learning from JSON Lines against that of only parsing them, in the same native binary."""

import argparse
import json
import random
import shutil
import statistics
import sys
import uuid
from datetime import date, timedelta
from pathlib import Path

import webhooks
from harness import WORK, agree, apart, corpora, measure, native_plumb, repeat_lines

MOST_TIMES_PARSING = 3

# The collector's own slack. Memory that followed the file would grow tenfold.
MOST_MEMORY_GROWTH = 1.5


def all_webhooks() -> Path:
    apart(webhooks.collect)
    target = WORK / "all-webhooks.jsonl"
    with target.open("wb") as file:
        for event in sorted(webhooks.FOLDER.glob("*.jsonl")):
            with event.open("rb") as lines:
                file.writelines(lines)
    return target


def unique_records(megabytes: int) -> Path:
    """Records whose strings and map keys hardly ever repeat, so that anything kept for each would show."""
    dice, target = random.Random(1), WORK / f"{megabytes}mb.jsonl"

    def new_id() -> str:
        return str(uuid.UUID(int=dice.getrandbits(128), version=4))

    def day() -> str:
        return str(date(1900, 1, 1) + timedelta(days=dice.randrange(70_000)))

    with target.open("w") as file:
        size = 0
        while size < megabytes * 1_000_000:
            record = {
                "id": new_id(),
                "note": f"note {dice.getrandbits(64):x}",
                "members": {new_id(): {"name": f"user {dice.getrandbits(40)}", "score": dice.randrange(1000)} for _ in range(dice.randint(1, 4))},
                "stock": {str(dice.getrandbits(40)): dice.randrange(100) for _ in range(dice.randint(0, 3))},
                "visits": {day(): dice.randrange(500) for _ in range(dice.randint(1, 3))},
            }
            size += file.write(json.dumps(record, separators=(",", ":")) + "\n")
    return target


def costs(plumb: Path, data: Path, runs: int) -> tuple:
    """The median CPU time of parsing and of learning, and the peak memory of learning. Each run starts with an empty store."""
    anything, store = WORK / "true.json", WORK / "store"
    anything.write_text("true")
    rounds = []
    for _ in range(runs):
        shutil.rmtree(store, ignore_errors=True)
        rounds.append(measure(1, parse=[plumb, "validate", anything, data, "-f", "json"], learn=[plumb, "drift", "learn", "-k", "data", "-d", data, "-s", store]))
    parses, learns = zip(*rounds)
    agree("the samples", learned_samples(plumb, store), json.loads(parses[0].output.read_text())["summary"]["documents"])
    return statistics.median(cost.seconds for cost in parses), statistics.median(cost.seconds for cost in learns), max(cost.mebibytes for cost in learns)


def learned_samples(plumb: Path, store: Path) -> int:
    [listing] = measure(1, listing=[plumb, "drift", "list", "-s", store, "-f", "json"])
    return json.loads(listing.output.read_text())["baselines"][0]["samples"]


def run(options: argparse.Namespace) -> None:
    plumb, payloads = native_plumb(options), all_webhooks()
    kinds = {
        "jsconfig documents": lambda megabytes: repeat_lines(corpora() / "jsconfig" / "instances.jsonl", megabytes),
        "GitHub webhook payloads": lambda megabytes: repeat_lines(payloads, megabytes),
        "Records with unique strings and map keys": unique_records,
    }
    failed = []
    print("| 100 MB of | Parse | Learn | Times parsing | Memory at 10 MB | At 100 MB |\n|---|---|---|---|---|---|")
    for kind, make in kinds.items():
        *_, small = costs(plumb, make(10), options.runs)
        parse, learn, large = costs(plumb, make(100), options.runs)
        print(f"| {kind} | {parse:.2f} s | {learn:.2f} s | {learn / parse:.1f} | {small:.0f} MiB | {large:.0f} MiB |", flush=True)
        if learn > parse * MOST_TIMES_PARSING or large > small * MOST_MEMORY_GROWTH:
            failed.append(kind)
    if failed:
        sys.exit(f"Learning takes over {MOST_TIMES_PARSING} times the parsing, or its memory grows, on: {', '.join(failed)}")
