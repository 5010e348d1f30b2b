using System.Net;
using System.Text.RegularExpressions;

namespace Plumbline.Monitor.Tests;

/// <summary>A status server over a database that a test fills, with a clock that follows the recorded runs.</summary>
internal sealed class StatusSite : TimeProvider, IAsyncDisposable
{
    public static readonly DateTimeOffset Start = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    public static readonly Finding Broken = new("missing-field", Severity.Error, "title is missing") { Pointer = "/title" };

    private readonly TempFolder _folder = new();
    private StatusServer _server;

    public DateTimeOffset Now { get; set; } = Start;

    public MonitorDatabase Database { get; private set; }

    public MonitorStore Store => new(Database);

    public MonitorMetrics Metrics { get; } = new();

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public List<string> Log { get; } = [];

    /// <param name="database">A URL, or the name of a file.</param>
    public static async Task<StatusSite> StartAsync(string token = null, string database = "monitor.db")
    {
        var site = new StatusSite();
        site.Database = await MonitorDatabase.OpenAsync(MonitorDatabase.NamesPostgres(database) ? database : Path.Combine(site._folder.Root, database), site, default);
        site._server = await StatusServer.StartAsync(site.Database, site.Metrics, new() { Token = token, Log = site.Log.Add }, default);
        site.Client.BaseAddress = site._server.Address;
        return site;
    }

    public static CheckInfo Check(string name = "GET /items/1", string service = "Catalogue") =>
        new(service, name, "http://127.0.0.1/items", new IntervalSchedule(TimeSpan.FromMinutes(1)));

    /// <summary>The first group of each match, as the text that a browser would make of it.</summary>
    public static string[] Find(string page, string pattern) => [.. Regex.Matches(page, pattern).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];

    public override DateTimeOffset GetUtcNow() => Now;

    public Task RegisterAsync(params CheckInfo[] checks) => Store.RegisterAsync(checks, MonitorStore.DefaultRetention, isScheduled: true, default);

    /// <summary>A run a minute from the check's next time: P passes, W warns, F fails, and a dot is missed. The nth takes n times 10 ms.</summary>
    public async Task PlayAsync(CheckInfo check, string outcomes, Func<Observation, Observation> adjust = null)
    {
        var first = (await new MonitorHistory(Database).GetCheckAsync(check.Id)).NextRun.Value;
        foreach (var (index, letter) in outcomes.Index().Where(entry => entry.Item != '.'))
        {
            var time = first.AddMinutes(index);
            var seen = letter switch
            {
                'F' => new Observation(RunOutcome.Failed, time, [Broken]),
                'W' => new Observation(RunOutcome.Warned, time, [new("slow-response", Severity.Warning, "it was slow")]),
                _ => new Observation(RunOutcome.Passed, time, []),
            } with
            { Status = 200, Latency = TimeSpan.FromMilliseconds(10 * (index + 1)) };
            Now = time > Now ? time : Now;
            await Store.RecordAsync(check, time, isScheduled: true, adjust?.Invoke(seen) ?? seen, null, "node", default);
        }
    }

    /// <summary>A page without its style and script.</summary>
    public async Task<string> PageAsync(string link) => Regex.Replace(await Client.GetStringAsync(link), "(?s)<(style|script)>.*?</\\1>", "");

    public async Task<Value> JsonAsync(string link) => Value.Parse(await Client.GetStringAsync(link));

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _server.DisposeAsync();
        await Database.DisposeAsync();
        _folder.Dispose();
    }
}
