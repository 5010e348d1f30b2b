"""Gathers real payloads, and has Plumbline.DriftBenchmark count false alarms and missed changes on them."""

import argparse
import subprocess
import sys

import alertmanager
import webhooks
from harness import HERE, ROOT, corpora


def run(options: argparse.Namespace) -> None:
    folders = sorted(folder for folder in corpora().iterdir() if folder.is_dir())
    alertmanager.collect(options.alertmanager)
    webhooks.collect()
    program = ["dotnet", "run", "-c", "Release", "--project", HERE / "Plumbline.DriftBenchmark", "--"]
    flags = ["--draws", str(options.runs), "--fields", str(options.fields), *(["--list"] if options.list else [])]
    sys.exit(subprocess.run([*program, *flags, *folders, alertmanager.FOLDER, webhooks.FOLDER], cwd=ROOT).returncode)
