"""GitHub's example webhook payloads, as one JSON Lines file for each event."""

import json

from harness import WORK, install

PACKAGE = "@octokit/webhooks-examples"
FOLDER = WORK / "github-webhooks"


def collect() -> None:
    index = install(WORK / "webhooks-package", PACKAGE) / PACKAGE / "api.github.com" / "index.json"
    FOLDER.mkdir(exist_ok=True)
    for event in json.loads(index.read_bytes()):
        (FOLDER / f"{event['name']}.jsonl").write_text("".join(json.dumps(example, separators=(",", ":")) + "\n" for example in event["examples"]))
