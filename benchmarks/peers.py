"""Runs the native plumb beside its peers, checks that the answers agree and prints the ratios."""

import argparse
import json
import random
import subprocess

from harness import HERE, PEERS, ROOT, WORK, Cost, agree, corpora, install, measure, native_plumb, repeat_lines


def shuffled_records(count: int) -> list:
    """Two files of the same records. The second is shuffled, and has one field of each record edited."""
    fields = ["id", "name", "email", "city", "score", "active"]

    def record(i: int) -> dict:
        return dict(zip(fields, [i, f"user {i}", f"u{i}@example.com", f"city {i % 50}", i * 7 % 1000, i % 2 == 0]))

    order = list(range(count))
    random.Random(1).shuffle(order)
    sides = {"old": map(record, range(count)), "new": ({**record(i), fields[i % len(fields)]: f"edited {i}"} for i in order)}
    for side, records in sides.items():
        with (WORK / f"{count}-{side}.json").open("w") as file:
            file.writelines(("," if position else "[") + json.dumps(item) for position, item in enumerate(records))
            file.write("]")
    return [WORK / f"{count}-{side}.json" for side in sides]


def edited_members(changes: list, path_of) -> set:
    """The changed places that lie in no list. Inside lists we align items, and microdiff goes by position."""
    return {path for path in map(path_of, changes) if not any(step.isdigit() for step in path)}


def removed_by_us(report: dict) -> set:
    return {finding["operation"].split(" ")[1] for finding in report["findings"] if finding["rule"] == "operation-removed"}


def removed_by_redocly(report: dict) -> set:
    """It takes some removed paths for renamed ones, so it lists fewer than we do."""
    paths = (change["base"]["pointer"].split("/") for change in report["changes"] if change["kind"] == "removed" and change["typeName"] in ("PathItem", "Operation"))
    return {steps[2].replace("~1", "/") for steps in paths if steps[1] == "paths"}


def linted_by_us(report: dict, *rules: str) -> set:
    return {finding["pointer"] for finding in report["findings"] if finding["rule"] in rules}


def linted_by_redocly(report: dict, *rules: str) -> set:
    return {problem["location"][0]["pointer"][1:] for problem in report["problems"] if problem["ruleId"] in rules}


def row(work: str, peer: str, ours: Cost, theirs: Cost) -> str:
    return (
        f"| {work} | {ours.seconds:.2f} s, {ours.mebibytes:.0f} MiB | {peer}: {theirs.seconds:.2f} s, {theirs.mebibytes:.0f} MiB "
        f"| {theirs.seconds / ours.seconds:.1f} |"
    )


def run(options: argparse.Namespace) -> None:
    corpus = corpora() / "jsconfig"
    install(WORK, "@redocly/cli", "ajv", "ajv-formats", "microdiff", "github-old", "github-new")
    plumb = native_plumb(options)

    schema = corpus / "schema.json"
    small, large = (repeat_lines(corpus / "instances.jsonl", megabytes) for megabytes in (10, 100))
    tenth, validate, ajv = measure(
        options.runs,
        tenth=[plumb, "validate", schema, small, "-f", "json"],
        validate=[plumb, "validate", schema, large, "-f", "json"],
        ajv=["node", HERE / "ajv-lines.js", schema, large],
    )
    old, new = (PEERS / package / "generated" / "api.github.com.json" for package in ("github-old", "github-new"))
    breaking, redocly = measure(
        options.runs,
        breaking=[plumb, "breaking", old, new, "-f", "json"],
        redocly=["node", PEERS / "@redocly" / "cli" / "bin" / "cli.js", "diff", old, new, "--format", "json"],
    )
    lint, redocly_lint = measure(
        options.runs,
        lint=[plumb, "lint", new, "-f", "json", "--max-findings", "1000000"],
        redocly_lint=["node", PEERS / "@redocly" / "cli" / "bin" / "cli.js", "lint", new, "--format", "json", "--max-problems", "1000000"],
    )
    diff, microdiff = measure(
        options.runs,
        diff=[plumb, "diff", old, new, "-f", "json"],
        microdiff=["node", HERE / "microdiff-files.mjs", old, new],
    )
    few, many = measure(
        options.runs,
        few=[plumb, "diff", *shuffled_records(10_000), "--ignore-order", "-f", "json"],
        many=[plumb, "diff", *shuffled_records(100_000), "--ignore-order", "-f", "json"],
    )
    objects = subprocess.run(["dotnet", "run", "-c", "Release", "--project", HERE / "Plumbline.ObjectBenchmark"], cwd=ROOT, check=True, capture_output=True, text=True)

    # Outputs are read last: a child's peak memory starts from this process's own.
    summary = json.loads(validate.output.read_text())["summary"]
    agree("the documents", {"documents": summary["documents"], "invalid": summary["error"]}, json.loads(ajv.output.read_text()))
    removed = removed_by_redocly(json.loads(redocly.output.read_text()))
    agree("the paths that lost operations", removed & removed_by_us(json.loads(breaking.output.read_text())), removed)
    agree(
        "the faults of structure and the identical paths",
        linted_by_us(json.loads(lint.output.read_text()), "oas3-schema", "invalid-ref", "path-params"),
        linted_by_redocly(json.loads(redocly_lint.output.read_text()), "struct", "no-unresolved-refs", "no-identical-paths"),
    )
    agree(
        "the changed members",
        edited_members(json.loads(diff.output.read_text())["changes"], lambda change: tuple(step.replace("~1", "/").replace("~0", "~") for step in change["pointer"].split("/")[1:])),
        edited_members(json.loads(microdiff.output.read_text()), lambda change: tuple(map(str, change["path"]))),
    )
    edits = json.loads(many.output.read_text())["changes"]
    agree("the planted edits", (len(edits), sum(edit.get("new") == f"edited {edit['pointer'].split('/')[1]}" for edit in edits)), (100_000, 100_000))

    print("| Work | plumb | Peer | Times as fast |\n|---|---|---|---|")
    print(row("Validate 100 MB of JSON Lines against jsconfig", "Ajv", validate, ajv))
    print(row("Breaking changes between GitHub's two descriptions", "redocly diff", breaking, redocly))
    print(row("Lint GitHub's description, each with its default rules", "redocly lint", lint, redocly_lint))
    print(row("Diff GitHub's two descriptions", "microdiff", diff, microdiff))
    print(objects.stdout.strip().splitlines()[-1])
    print(f"\nShuffled and edited records: {few.seconds:.2f} s for 10,000 and {many.seconds:.2f} s for 100,000, {many.seconds / few.seconds:.1f} times as long.")
    print(f"Validation takes {tenth.mebibytes:.0f} MiB for 10 MB and {validate.mebibytes:.0f} MiB for 100 MB.")
