namespace Plumbline.Monitor;

/// <summary>
/// The script for each format version. Once released, a script never changes: add another. Times are Unix milliseconds.
/// Each engine fills in <c>{serial}</c>, <c>{bytes}</c>, <c>{clustered}</c> and <c>{covering}</c>.
/// </summary>
internal static class Migrations
{
    private const string History = """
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
          anchor BIGINT,                       -- null until a monitor schedules it
          last_scheduled BIGINT,               -- the last of the schedule's times that has a run
          next_due BIGINT,                     -- the time after that one; null when it is not scheduled
          last_run BIGINT,                     -- the scheduled_at of the latest run that was not missed
          last_started BIGINT,                 -- the started_at of that run
          recent TEXT NOT NULL DEFAULT '',     -- the last outcomes, a digit each, oldest first
          failures BIGINT NOT NULL DEFAULT 0,  -- in a row
          passes BIGINT NOT NULL DEFAULT 0,
          failing_since BIGINT,
          incident BIGINT,                     -- the open one
          untold_recovery BIGINT,              -- an incident that closed in a quiet period
          last_change BIGINT,                  -- the change that the API still shows
          baseline_revision BIGINT
        );

        CREATE TABLE plumb_runs (
          check_num BIGINT NOT NULL,
          scheduled_at BIGINT NOT NULL,
          started_at BIGINT NOT NULL,          -- of missed runs, the first time that the row stands for
          outcome BIGINT NOT NULL,             -- 0 passed, 1 warned, 2 failed, 3 missed
          times BIGINT NOT NULL,               -- 1, but for a long stretch of missed runs
          latency_us BIGINT,
          status BIGINT,
          attempts BIGINT,
          findings BIGINT,                     -- a hash in plumb_findings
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
          hash BIGINT NOT NULL,                -- of what the diff was made from
          findings TEXT NOT NULL,
          diff TEXT NOT NULL,
          candidate {bytes}
        );
        CREATE INDEX plumb_changes_by_check ON plumb_changes (check_num, change_key);

        CREATE TABLE plumb_incidents (
          id {serial},
          check_num BIGINT NOT NULL,
          since BIGINT NOT NULL,               -- the first of the failures that opened it
          opened_at BIGINT NOT NULL,
          closed_at BIGINT,
          retired BIGINT NOT NULL DEFAULT 0,   -- 1 when it closed because its check was removed
          failures BIGINT NOT NULL,
          told_at BIGINT,                      -- of the last alert while it was open
          told_channels TEXT,                  -- one on each line
          findings TEXT NOT NULL
        );
        CREATE INDEX plumb_incidents_by_check ON plumb_incidents (check_num, id);

        CREATE TABLE plumb_responses (
          check_num BIGINT NOT NULL,
          scheduled_at BIGINT NOT NULL,
          status BIGINT NOT NULL,
          content_type TEXT,
          body {bytes},                        -- null when it was too large
          PRIMARY KEY (check_num, scheduled_at)
        );

        """;

    // An event copies what its alert says, so that it does not depend on rows that retention deletes.
    private const string Outbox = """
        CREATE TABLE plumb_alert_events (
          id {serial},
          channel TEXT NOT NULL,
          kind TEXT NOT NULL,                  -- opened, reminder or recovered
          incident BIGINT NOT NULL,
          check_id TEXT NOT NULL,
          service TEXT NOT NULL,
          name TEXT NOT NULL,
          target TEXT NOT NULL,
          since BIGINT NOT NULL,               -- the incident's first failure
          happened_at BIGINT NOT NULL,         -- the start of the run that caused it
          created_at BIGINT NOT NULL,
          hold_until BIGINT NOT NULL,          -- the end of its group wait
          failures BIGINT NOT NULL,
          findings TEXT NOT NULL,              -- of a recovery, those that opened the incident
          batch BIGINT                         -- null until it is grouped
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
          sender TEXT NOT NULL,                -- a running monitor that has the channel
          alive_until BIGINT NOT NULL,
          PRIMARY KEY (channel, sender)
        );

        """;

    public static IReadOnlyList<string> All { get; } = [History + Outbox];
}
