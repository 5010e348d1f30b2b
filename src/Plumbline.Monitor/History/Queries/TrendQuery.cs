namespace Plumbline.Monitor;

/// <summary>Adds up the runs of one check. They lie side by side in the primary key, so this is one scan, and percentiles are exact.</summary>
internal sealed class TrendQuery(SqlSession session, DateTimeOffset since, DateTimeOffset until, int parts)
{
    private readonly long _start = since.ToUnixTimeMilliseconds();
    private readonly long _step = Math.Max(1, (until.ToUnixTimeMilliseconds() - since.ToUnixTimeMilliseconds() + parts - 1) / parts);

    public async Task<Trend> ReadAsync(string checkId)
    {
        var check = await session.NumberAsync($"SELECT c.num FROM plumb_checks c WHERE {HistoryQueries.Named(checkId)}").ConfigureAwait(false);
        var total = new Tally();
        var series = Enumerable.Range(0, parts).Select(_ => new Tally()).ToArray();
        await CountAsync(
            $"SELECT scheduled_at, outcome, times, latency_us FROM plumb_runs WHERE check_num = {check} AND scheduled_at BETWEEN {since} AND {until}",
            row => (Outcome: row.Number(), Times: row.Number(), Latency: row.NumberOrNull()),
            (tally, run) => tally.AddRun(run.Outcome, run.Times, run.Latency)).ConfigureAwait(false);
        await CountAsync(
            $"SELECT first_seen FROM plumb_changes WHERE check_num = {check} AND first_seen BETWEEN {since} AND {until}", _ => 1, (tally, one) => tally.Changes += one).ConfigureAwait(false);
        await CountAsync(
            $"SELECT opened_at FROM plumb_incidents WHERE check_num = {check} AND opened_at BETWEEN {since} AND {until}", _ => 1, (tally, one) => tally.Incidents += one).ConfigureAwait(false);
        return new Trend
        {
            CheckId = checkId,
            Until = until,
            Total = total.Finish(_start),
            Step = TimeSpan.FromMilliseconds(_step),
            Series = [.. series.Select((tally, index) => tally.Finish(_start + (index * _step)))],
        };

        Task CountAsync<T>(Sql query, Func<SqlRow, T> read, Action<Tally, T> add) => session.ForEachAsync(query, row =>
        {
            var part = series[Math.Min(parts - 1, (row.Number() - _start) / _step)];
            var item = read(row);
            add(part, item);
            add(total, item);
        });
    }

    private sealed class Tally
    {
        private readonly long[] _outcomes = new long[4];
        private readonly List<long> _latencies = [];

        public int Changes { get; set; }

        public int Incidents { get; set; }

        public void AddRun(long outcome, long times, long? latency)
        {
            _outcomes[outcome] += times;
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
