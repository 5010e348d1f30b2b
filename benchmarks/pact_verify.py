"""Holds the CPU time of `plumb pact verify` against that of the reference verifier, on one pact and one Node provider."""

import argparse
import json
import subprocess
import sys

from harness import HERE, WORK, agree, install, measure, native_plumb
from peers import row
from test_rate import served

INTERACTIONS = 1000
RULES = {
    "$.customer": {"match": "type"},
    "$.status": {"match": "regex", "regex": "^(new|paid|sent)$"},
    "$.placed": {"match": "datetime", "format": "yyyy-MM-dd'T'HH:mm:ss"},
    "$.total": {"match": "decimal"},
    "$.lines": {"match": "type", "min": 1},
    "$.lines[*].sku": {"match": "regex", "regex": "^[A-Z]{3}-\\d{4}$"},
    "$.lines[*].quantity": {"match": "integer"},
}


def interaction(number: int) -> dict:
    """Every fourth posts a body. The others have a query."""
    order = {"id": number, "customer": "Bo", "status": "new", "placed": "2030-01-01T00:00:00", "total": 1.5, "lines": [{"sku": "ABC-1234", "quantity": 1}]}
    json_type = {"Content-Type": "application/json"}
    request = {"method": "GET", "query": {"expand": ["lines"]}} if number % 4 else {"method": "POST", "headers": json_type, "body": {"lines": order["lines"]}}
    rules = {"body": {path: {"combine": "AND", "matchers": [matcher]} for path, matcher in RULES.items()}}
    return {
        "description": f"order {number}",
        "request": {**request, "path": f"/orders/{number}"},
        "response": {"status": 200 if number % 4 else 201, "headers": json_type, "body": order, "matchingRules": rules},
    }


def run(options: argparse.Namespace) -> None:
    # The package's command is a Node script that starts this binary, and its start-up is not the verifier's cost.
    modules = install(WORK / "pact", "@pact-foundation/pact-cli")
    reference = next(modules.glob("@pact-foundation/pact-cli-*/standalone/pact"))
    plumb = native_plumb(options)
    pact = WORK / "shop-orders.json"
    parties = {"consumer": {"name": "shop"}, "provider": {"name": "orders"}, "metadata": {"pactSpecification": {"version": "3.0.0"}}}
    pact.write_text(json.dumps({**parties, "interactions": [interaction(number) for number in range(INTERACTIONS)]}, indent=2))

    with subprocess.Popen(["node", HERE / "pact-verify" / "provider.mjs"], stdout=subprocess.PIPE) as provider:
        try:
            port = str(int(provider.stdout.readline()))
            verifier = [reference, "verifier", "-f", pact, "-h", "127.0.0.1", "-p", port, "--no-colour"]
            # It loads the system's certificate authorities again for each interaction, so it is also measured with none.
            ours, *theirs = measure(
                options.runs,
                pact_verify=[plumb, "pact", "verify", pact, "--url", f"http://127.0.0.1:{port}", "-f", "json"],
                pact_verifier=verifier,
                pact_verifier_lean=["env", "-u", "SSL_CERT_DIR", "SSL_CERT_FILE=/dev/null", *verifier],
            )
            agree("the requests sent", served(f"http://127.0.0.1:{port}"), 3 * options.runs * INTERACTIONS)
        finally:
            provider.terminate()

    agree("the interactions that pass", sum(case["outcome"] == "passed" for case in json.loads(ours.output.read_text())["cases"]), INTERACTIONS)
    print("| Work | plumb | Peer | Times as fast |\n|---|---|---|---|")
    for name, cost in zip(["pact-verifier", "pact-verifier with no certificate authorities"], theirs):
        said = cost.output.read_text()
        agree(f"the interactions that pass with {name}", (said.count("has a matching body (OK)"), said.count("FAILED")), (INTERACTIONS, 0))
        print(row(f"Verify {INTERACTIONS:,} interactions", name, ours, cost))
    if ours.seconds > min(cost.seconds for cost in theirs):
        sys.exit("plumb pact verify is slower than pact-verifier")
