namespace Plumbline.Monitor;

/// <summary>Adds up the runs of one check. They lie side by side in the primary key, so this is one scan, and percentiles are exact.</summary>
internal sealed class TrendQuery(SqlSession session, DateTimeOffset since, DateTimeOffset until, int parts)
{
    private readonly long _start = since.ToUnixTimeMilliseconds();
    private readonly long _end = until.ToUnixTimeMilliseconds();
    private readonly long _step = Math.Max(1, (until.ToUnixTimeMilliseconds() - since.ToUnixTimeMilliseconds() + parts - 1) / parts);
    private readonly Tally _total = new();
    private readonly Tally[] _series = [.. Enumerable.Range(0, parts).Select(_ => new Tally())];

    public async Task<Trend> ReadAsync(string checkId)
    {
        var check = await session.NumberAsync($"SELECT c.num FROM plumb_checks c WHERE {HistoryQueries.Named(checkId)}").ConfigureAwait(false);
        await session.ForEachAsync(
            $"""
            SELECT started_at, scheduled_at, outcome, times, latency_us FROM plumb_runs
            WHERE check_num = {check} AND scheduled_at >= {since} AND (scheduled_at <= {until} OR (times > 1 AND started_at <= {until}))
            """,
            AddRuns).ConfigureAwait(false);
        await session.ForEachAsync(
            $"SELECT first_seen FROM plumb_changes WHERE check_num = {check} AND first_seen BETWEEN {since} AND {until}",
            row => Count(row.Number(), tally => tally.Changes++)).ConfigureAwait(false);
        await session.ForEachAsync(
            $"SELECT opened_at FROM plumb_incidents WHERE check_num = {check} AND opened_at BETWEEN {since} AND {until}",
            row => Count(row.Number(), tally => tally.Incidents++)).ConfigureAwait(false);
        return new Trend
        {
            CheckId = checkId,
            Until = until,
            Total = _total.Finish(_start),
            Step = TimeSpan.FromMilliseconds(_step),
            Series = [.. _series.Select((tally, index) => tally.Finish(_start + (index * _step)))],
        };
    }

    // One row stands for all the early times of a long outage. They are spread evenly from its first to its last.
    private void AddRuns(SqlRow row)
    {
        var (first, last, outcome, times, latency) = (row.Number(), row.Number(), row.Number(), row.Number(), row.NumberOrNull());
        Action<Tally> add = tally => tally.AddRun(outcome, latency);
        for (var earlier = 0L; earlier < times; earlier++)
        {
            Count(last - (long)((Int128)(last - first) * earlier / Math.Max(1, times - 1)), add);
        }
    }

    private void Count(long time, Action<Tally> add)
    {
        if (time >= _start && time <= _end)
        {
            add(_series[Math.Min(parts - 1, (time - _start) / _step)]);
            add(_total);
        }
    }

    private sealed class Tally
    {
        private readonly long[] _outcomes = new long[4];
        private readonly List<long> _latencies = [];

        public int Changes { get; set; }

        public int Incidents { get; set; }

        public void AddRun(long outcome, long? latency)
        {
            _outcomes[outcome]++;
            if (latency is { } microseconds)
            {
                _latencies.Add(microseconds);
            }
        }

        public RunTotals Finish(long start)
        {
            _latencies.Sort();
            return new RunTotals
            {
                Start = DateTimeOffset.FromUnixTimeMilliseconds(start),
                Passed = _outcomes[(int)RunOutcome.Passed],
                Warned = _outcomes[(int)RunOutcome.Warned],
                Failed = _outcomes[(int)RunOutcome.Failed],
                Missed = _outcomes[(int)RunOutcome.Missed],
                Changes = Changes,
                Incidents = Incidents,
                P50 = Percentile(50),
                P95 = Percentile(95),
                P99 = Percentile(99),
                Slowest = Percentile(100),
            };
        }

        private TimeSpan? Percentile(long percent) => _latencies.Count == 0 ? null : TimeSpan.FromMicroseconds(_latencies[(int)(((_latencies.Count * percent) + 99) / 100) - 1]);
    }
}
