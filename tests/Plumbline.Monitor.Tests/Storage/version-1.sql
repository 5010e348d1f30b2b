-- A database as format version 1 left it. Every later version must open it whole, so never edit this file.
-- The test fills in the words in braces, and respells the hex strings for PostgreSQL.

CREATE TABLE plumb_format (version BIGINT NOT NULL);
INSERT INTO plumb_format (version) VALUES (1);

CREATE TABLE plumb_checks (
  num {serial},
  id TEXT NOT NULL UNIQUE,
  service TEXT NOT NULL,
  name TEXT NOT NULL,
  target TEXT NOT NULL,
  schedule TEXT NOT NULL,
  retention BIGINT NOT NULL,
  kept_responses BIGINT NOT NULL,
  retired_at BIGINT,
  anchor BIGINT,
  last_scheduled BIGINT,
  next_due BIGINT,
  last_run BIGINT,
  last_started BIGINT,
  recent TEXT NOT NULL DEFAULT '',
  failures BIGINT NOT NULL DEFAULT 0,
  passes BIGINT NOT NULL DEFAULT 0,
  failing_since BIGINT,
  incident BIGINT,
  untold_recovery BIGINT,
  last_change BIGINT,
  baseline_revision BIGINT
);

CREATE TABLE plumb_runs (
  check_num BIGINT NOT NULL,
  scheduled_at BIGINT NOT NULL,
  started_at BIGINT NOT NULL,
  outcome BIGINT NOT NULL,
  times BIGINT NOT NULL,
  latency_us BIGINT,
  status BIGINT,
  attempts BIGINT,
  findings BIGINT,
  node TEXT NOT NULL,
  PRIMARY KEY (check_num, scheduled_at) {covering}
) {clustered};

CREATE TABLE plumb_findings (
  check_num BIGINT NOT NULL,
  hash BIGINT NOT NULL,
  last_seen BIGINT NOT NULL,
  content TEXT NOT NULL,
  PRIMARY KEY (check_num, hash)
);
CREATE INDEX plumb_findings_by_age ON plumb_findings (check_num, last_seen);

CREATE TABLE plumb_baselines (
  check_num BIGINT NOT NULL PRIMARY KEY,
  revision BIGINT NOT NULL,
  written_at BIGINT NOT NULL,
  content {bytes} NOT NULL
);

CREATE TABLE plumb_changes (
  id {serial},
  check_num BIGINT NOT NULL,
  change_key TEXT NOT NULL,
  first_seen BIGINT NOT NULL,
  last_seen BIGINT NOT NULL,
  sightings BIGINT NOT NULL,
  accepted_at BIGINT,
  learned_at BIGINT,
  hash BIGINT NOT NULL,
  findings TEXT NOT NULL,
  diff TEXT NOT NULL,
  candidate {bytes}
);
CREATE INDEX plumb_changes_by_check ON plumb_changes (check_num, change_key);

CREATE TABLE plumb_incidents (
  id {serial},
  check_num BIGINT NOT NULL,
  since BIGINT NOT NULL,
  opened_at BIGINT NOT NULL,
  closed_at BIGINT,
  retired BIGINT NOT NULL DEFAULT 0,
  failures BIGINT NOT NULL,
  told_at BIGINT,
  told_channels TEXT,
  findings TEXT NOT NULL
);
CREATE INDEX plumb_incidents_by_check ON plumb_incidents (check_num, id);

CREATE TABLE plumb_responses (
  check_num BIGINT NOT NULL,
  scheduled_at BIGINT NOT NULL,
  status BIGINT NOT NULL,
  content_type TEXT,
  body {bytes},
  PRIMARY KEY (check_num, scheduled_at)
);

CREATE TABLE plumb_alert_events (
  id {serial},
  channel TEXT NOT NULL,
  kind TEXT NOT NULL,
  incident BIGINT NOT NULL,
  check_id TEXT NOT NULL,
  service TEXT NOT NULL,
  name TEXT NOT NULL,
  target TEXT NOT NULL,
  since BIGINT NOT NULL,
  happened_at BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  hold_until BIGINT NOT NULL,
  failures BIGINT NOT NULL,
  findings TEXT NOT NULL,
  batch BIGINT
);
CREATE INDEX plumb_alert_events_by_batch ON plumb_alert_events (batch, channel, id);
CREATE INDEX plumb_alert_events_by_incident ON plumb_alert_events (incident);

CREATE TABLE plumb_alert_batches (
  id {serial},
  channel TEXT NOT NULL,
  alert_key TEXT NOT NULL UNIQUE,
  created_at BIGINT NOT NULL,
  attempts BIGINT NOT NULL DEFAULT 0,
  next_try BIGINT NOT NULL,
  leased_by TEXT,
  leased_until BIGINT,
  last_error TEXT,
  delivered_at BIGINT
);
CREATE INDEX plumb_alert_batches_by_state ON plumb_alert_batches (delivered_at, channel, id);

CREATE TABLE plumb_alert_senders (
  channel TEXT NOT NULL,
  sender TEXT NOT NULL,
  alive_until BIGINT NOT NULL,
  PRIMARY KEY (channel, sender)
);

INSERT INTO plumb_checks (id, service, name, target, schedule, retention, kept_responses, anchor, last_scheduled, next_due, last_run, last_started,
  recent, failures, passes, failing_since, incident, last_change, baseline_revision)
VALUES ('Catalogue: GET /items/1', 'Catalogue', 'GET /items/1', 'http://127.0.0.1/items/1', 'every 1m', 2592000000, 5, 1893456000000, 1893456120000, 1893456180000,
  1893456120000, 1893456120000, '02', 1, 0, 1893456120000, 1, 1, 1);

INSERT INTO plumb_runs VALUES
  (1, 1893456000000, 1893456000000, 0, 1, 12500, 200, 1, NULL, 'one'),
  (1, 1893456060000, 1893456060000, 3, 1, NULL, NULL, NULL, NULL, 'one'),
  (1, 1893456120000, 1893456120000, 2, 1, 12500, 200, 1, 7, 'one');

INSERT INTO plumb_findings VALUES (1, 7, 1893456120000,
  '{"total": 1, "findings": [{"rule": "missing-field", "severity": "error", "fingerprint": "0badf00d", "message": "title is missing", "pointer": "/title"}]}');

INSERT INTO plumb_baselines VALUES (1, 1, 1893456000000, X'6669727374');

INSERT INTO plumb_changes (check_num, change_key, first_seen, last_seen, sightings, hash, findings, diff, candidate)
VALUES (1, 'key', 1893456120000, 1893456120000, 1, 7, (SELECT content FROM plumb_findings), '@@ -1,2 +1,2 @@
 id
-title
+name', X'77697468206e616d65');

INSERT INTO plumb_incidents (check_num, since, opened_at, failures, told_at, told_channels, findings)
VALUES (1, 1893456120000, 1893456120000, 1, 1893456120000, 'hook', (SELECT content FROM plumb_findings));

INSERT INTO plumb_responses VALUES (1, 1893456120000, 200, 'application/json', X'7b226964223a317d');

INSERT INTO plumb_alert_events (channel, kind, incident, check_id, service, name, target, since, happened_at, created_at, hold_until, failures, findings, batch)
VALUES ('hook', 'opened', 1, 'Catalogue: GET /items/1', 'Catalogue', 'GET /items/1', 'http://127.0.0.1/items/1', 1893456120000, 1893456120000, 1893456120000,
  1893456150000, 1, (SELECT content FROM plumb_findings), 1);

INSERT INTO plumb_alert_batches (channel, alert_key, created_at, attempts, next_try, last_error)
VALUES ('hook', 'key-1', 1893456120000, 1, 1893456121000, 'connection refused');
