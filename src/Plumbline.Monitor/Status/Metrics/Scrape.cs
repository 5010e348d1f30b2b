using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>Answers <c>/metrics</c>. Nothing is kept for a check between scrapes, so one that is removed leaves no series behind.</summary>
internal static class Scrape
{
    public static async Task<Reply> ReadAsync(MonitorDatabase database, MonitorMetrics node, DateTimeOffset now, CancellationToken cancellation)
    {
        var metrics = new Exposition();
        node.Write(metrics);
        var isReachable = true;
        try
        {
            var checks = await new MonitorHistory(database).ListChecksAsync(cancellation).ConfigureAwait(false);
            var waiting = await database.ReadAsync(WaitingAlertsAsync, cancellation).ConfigureAwait(false);
            WriteChecks([.. checks.Where(check => check.RetiredAt is null)], now, metrics);
            metrics.Family("alerts_waiting", "gauge", "Alerts that are not yet delivered, one for each incident, event and channel.").Sample(waiting ?? 0);
        }
        catch (DatabaseException)
        {
            // The node's own figures matter most during an outage.
            isReachable = false;
        }

        metrics.Family("database_up", "gauge", "1 when this node could read the database.").Sample(isReachable ? 1 : 0);
        return new(StatusCodes.Status200OK, Exposition.MediaType, metrics.Text);
    }

    private static Task<long?> WaitingAlertsAsync(SqlSession session) => session.NumberAsync($"""
        SELECT (SELECT COUNT(*) FROM plumb_alert_events WHERE batch IS NULL)
          + (SELECT COUNT(*) FROM plumb_alert_batches b JOIN plumb_alert_events e ON e.batch = b.id WHERE b.delivered_at IS NULL)
        """);

    private static void WriteChecks(List<CheckStatus> checks, DateTimeOffset now, Exposition metrics)
    {
        metrics.Family("checks", "gauge", "Checks that have not been removed.").Sample(checks.Count);
        metrics.Family("checks_overdue", "gauge", "Checks with no result for a run that was due over two minutes ago.").Sample(checks.Count(check => Standing.IsOverdue(check, now)));
        metrics.Family("incidents_open", "gauge", "Open incidents.").Sample(checks.Count(check => check.IncidentId is not null));
        Gauge("check_up", "1 unless the check's last run failed.", run => run.Outcome == RunOutcome.Failed ? 0 : 1);
        Gauge("check_latency_seconds", "The latency of the check's last run, if a response came.", run => run.Latency?.TotalSeconds);
        Gauge("check_last_run_timestamp_seconds", "When the check's last run started.", run => run.StartedAt.ToUnixTimeMilliseconds() / 1000.0);

        void Gauge(string name, string help, Func<RunRecord, double?> read)
        {
            metrics.Family(name, "gauge", help);
            foreach (var check in checks)
            {
                if (check.LastRun is { } run && read(run) is { } value)
                {
                    // The id, since long names are stored cut short and may then be alike.
                    metrics.Sample(value, ("service", check.Service), ("check", check.Id));
                }
            }
        }
    }
}
