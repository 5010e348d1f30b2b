using Npgsql;

namespace Plumbline.Monitor;

/// <summary>
/// Tells PostgreSQL's planner that Quartz's tables have grown. Without statistics it picks indexes that all our triggers share a key in,
/// so each firing reads every trigger until autovacuum comes by, a minute later.
/// </summary>
internal static class TableStatistics
{
    public static async Task RefreshAsync(string connectionString, CancellationToken cancellation)
    {
        using var connection = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false }.ConnectionString);
        using var analyze = new NpgsqlCommand("ANALYZE (SKIP_LOCKED) qrtz_job_details, qrtz_triggers, qrtz_simple_triggers, qrtz_cron_triggers", connection);
        try
        {
            await connection.OpenAsync(cancellation).ConfigureAwait(false);
            await analyze.ExecuteNonQueryAsync(cancellation).ConfigureAwait(false);
        }
        catch (NpgsqlException)
        {
            // It only saves time. If the database is away, the next write says so.
        }
    }
}
