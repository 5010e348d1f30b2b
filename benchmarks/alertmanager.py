"""Starts a real Alertmanager on 127.0.0.1, plays seeded alerts and silences into it, and keeps its replies as JSON Lines."""

import json
import random
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections import defaultdict
from contextlib import contextmanager
from datetime import datetime, timedelta, timezone
from pathlib import Path

from harness import WORK

FOLDER = WORK / "alertmanager"
ROUNDS = 200

# The receivers have no integrations, so nothing is ever sent.
CONFIG = {
    "route": {
        "receiver": "default",
        "group_by": ["alertname"],
        "routes": [
            {"matchers": ['severity="critical"'], "receiver": "pager", "group_by": ["alertname", "cluster"], "continue": True},
            {"matchers": ['team="storage"'], "receiver": "storage", "group_by": ["team"]},
        ],
    },
    "receivers": [{"name": name} for name in ("default", "pager", "storage")],
    "inhibit_rules": [{"source_matchers": ['severity="critical"'], "target_matchers": ['severity="warning"'], "equal": ["cluster"]}],
}

# Each rule has its own labels, as its query would give them.
RULES = {
    "InstanceDown": ["instance", "job"],
    "HighErrorRate": ["service", "cluster", "code"],
    "HighLatency": ["service", "cluster", "quantile"],
    "DiskWillFill": ["instance", "device", "mountpoint", "team"],
    "KubePodCrashLooping": ["cluster", "namespace", "pod", "container"],
    "CertificateExpiring": ["instance"],
    "ReplicationLag": ["instance", "cluster", "team"],
    "Watchdog": [],
}
LABELS = {
    "instance": [f"10.0.{rack}.{host}:9100" for rack in range(4) for host in range(10, 30)],
    "job": ["node", "blackbox", "postgres"],
    "service": ["checkout", "search", "accounts", "catalog", "billing", "gateway"],
    "cluster": ["eu-west-1", "us-east-1", "ap-south-1"],
    "code": ["500", "502", "503"],
    "quantile": ["0.95", "0.99"],
    "device": ["/dev/sda1", "/dev/nvme0n1p2"],
    "mountpoint": ["/", "/var/lib/data"],
    "team": ["storage", "platform"],
    "namespace": ["default", "shop", "monitoring", "kube-system"],
    "pod": [f"web-{number:x}" for number in range(0x5D8F0, 0x5D920)],
    "container": ["app", "sidecar"],
    "severity": ["critical", "warning", "warning", "info"],
}
QUERIES = [{}, {}, {}, {}, {"silenced": "false"}, {"inhibited": "false"}, {"active": "false"}, {"receiver": "pager"}, {"filter": 'team="storage"'}]


class Api:
    def __init__(self, port: int):
        self.base = f"http://127.0.0.1:{port}/api/v2"
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, method: str, path: str, body: object = None) -> bytes:
        data = None if body is None else json.dumps(body).encode()
        with self.opener.open(urllib.request.Request(self.base + path, data, {"Content-Type": "application/json"}, method=method), timeout=10) as reply:
            return reply.read().strip()


@contextmanager
def running(binary: str):
    if not shutil.which(binary):
        sys.exit(f"{binary} is missing; install Debian's prometheus-alertmanager, or name a binary with --alertmanager")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    log = WORK / "alertmanager.err"
    with tempfile.TemporaryDirectory() as folder, log.open("wb") as stderr:
        config = Path(folder, "config.yml")
        config.write_text(json.dumps(CONFIG))
        flags = [f"--config.file={config}", f"--storage.path={folder}", f"--web.listen-address=127.0.0.1:{port}", "--cluster.listen-address="]

        # Expired silences would otherwise fill every later reply.
        server = subprocess.Popen([binary, *flags, "--data.retention=3s", "--data.maintenance-interval=1s"], stderr=stderr)
        try:
            api = Api(port)
            if not answers(api, server):
                sys.exit(f"Alertmanager did not start; see {log}")
            yield api
        finally:
            server.terminate()
            server.wait()


def answers(api: Api, server: subprocess.Popen) -> bool:
    deadline = time.monotonic() + 20
    while server.poll() is None and time.monotonic() < deadline:
        try:
            return bool(api.call("GET", "/status"))
        except OSError:
            time.sleep(0.1)
    return False


def moment(minutes: float) -> str:
    return (datetime.now(timezone.utc) + timedelta(minutes=minutes)).isoformat()


def new_alert(dice: random.Random) -> dict:
    name = dice.choice(list(RULES))
    labels = {"alertname": name, **{label: dice.choice(LABELS[label]) for label in RULES[name] + ["severity"] * (name != "Watchdog")}}
    annotations = {
        "summary": f"{name} on {labels.get('instance') or labels.get('cluster', 'all clusters')}",
        "description": f"The value has been {dice.uniform(0, 100):.2f} for {dice.randint(2, 30)} minutes.",
        "runbook_url": f"https://runbooks.example.com/{name.lower()}",
    }
    alert = {"labels": labels, "startsAt": moment(-dice.randint(1, 600)), "endsAt": moment(60)}
    if dice.random() < 0.9:
        alert["annotations"] = {key: text for key, text in annotations.items() if dice.random() < 0.75}
    if dice.random() < 0.8:
        alert["generatorURL"] = f"http://prometheus.example.com/graph?g0.expr={name}"
    return alert


def new_silence(dice: random.Random, labels: dict) -> dict:
    def matcher(name: str) -> dict:
        is_regex = dice.random() < 0.25
        return {"name": name, "value": labels[name][:3] + ".*" if is_regex else labels[name], "isRegex": is_regex}

    matchers = [matcher(name) for name in dice.sample(sorted(labels), dice.randint(1, min(3, len(labels))))]
    if dice.random() < 0.2:
        matchers.append({"name": "namespace", "value": "kube-system", "isRegex": False, "isEqual": False})
    start = dice.choice([0, 0, 0, 120])
    return {
        "matchers": matchers,
        "startsAt": moment(start),
        "endsAt": moment(start + dice.randint(30, 2000)),
        "createdBy": dice.choice(["ana", "bo@example.com", "deploy-bot", "Chen Wei", "oncall"]),
        "comment": dice.choice(["Planned maintenance", "Known issue", "Flapping, see", "Deploying"]) + f" OPS-{dice.randint(100, 9999)}",
    }


def collect(binary: str) -> None:
    dice, replies, firing, silences = random.Random(1), defaultdict(list), [], []
    with running(binary) as api:
        for _ in range(ROUNDS):
            dice.shuffle(firing)
            keep = dice.randint(0, 8)
            resolved, firing = firing[keep:], firing[:keep] + [new_alert(dice) for _ in range(dice.randint(1, 3))]
            api.call("POST", "/alerts", [{**alert, "endsAt": moment(-0.01)} for alert in resolved] + firing)

            if not silences or dice.random() < 0.5:
                silences.append(json.loads(api.call("POST", "/silences", new_silence(dice, dice.choice(firing)["labels"])))["silenceID"])
            shown = dice.choice(silences)
            if len(silences) > dice.randint(1, 6):
                silences.remove(shown)
                api.call("DELETE", f"/silence/{shown}")

            # Grouping happens a moment after an alert is taken.
            time.sleep(0.05)
            query = "?" + urllib.parse.urlencode(dice.choice(QUERIES))
            paths = {"alerts": "/alerts" + query, "groups": "/alerts/groups" + query, "silence": f"/silence/{shown}"}
            for key in ("alerts", "groups", "silences", "silence", "status", "receivers"):
                replies[key].append(api.call("GET", paths.get(key, "/" + key)))

    FOLDER.mkdir(exist_ok=True)
    for key, lines in replies.items():
        (FOLDER / f"{key}.jsonl").write_bytes(b"\n".join(lines) + b"\n")
