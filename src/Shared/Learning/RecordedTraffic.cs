using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline;

/// <summary>
/// Picks one API's calls out of a recording, and routes them. It starts from the calls that carry data, and adds all that
/// <c>plumb validate</c> would hold against a contract with those routes, so that the recording passes what is learned from it.
/// </summary>
internal sealed class RecordedTraffic
{
    private readonly List<Entry> _entries;
    private readonly HashSet<Entry> _chosen;

    /// <exception cref="PlumblineException">No entry is a call to an API.</exception>
    public RecordedTraffic(Document har, Uri? url, List<Finding> notes, CancellationToken cancellation)
    {
        _entries = [.. Read(har, notes)];
        _entries.ForEach(entry => Secrets.Add(entry.Request, entry.Target, entry.Response, cancellation));
        var byHost = _entries.Where(LooksLikeApi).GroupBy(entry => entry.Target.Host).ToList();
        var wanted = url is null ? null : RequestTarget.Parse(url.AbsoluteUri);
        var main = byHost.Find(host => host.Key == wanted?.Host)
            ?? byHost.OrderBy(host => host.Key, StringComparer.Ordinal).MaxBy(host => (host.Where(HasData).Select(Outline).Distinct().Count(), host.Count()))
            ?? throw NoCalls(har);
        BasePath = wanted?.Path.TrimEnd('/') is { } path && main.Any(entry => IsUnder(entry, path)) ? path : "";
        (MainHost, _chosen) = (main.Key, [.. main.Where(entry => IsUnder(entry, BasePath))]);
        for (var count = -1; count < _chosen.Count;)
        {
            cancellation.ThrowIfCancellationRequested();
            count = _chosen.Count;
            Calls = Route();
        }

        foreach (var skipped in _entries.Where(entry => !_chosen.Contains(entry) && LooksLikeApi(entry)).GroupBy(entry => entry.Target.Host))
        {
            var message = $"skipped {Phrases.Count(skipped.Count(), "call", "calls")} to {skipped.Key}, outside {MainHost}{BasePath}; --url picks another API";
            notes.Add(ContractLearner.Note(message, skipped.First().Request.Source["url"]));
        }
    }

    public RecordedSecrets Secrets { get; } = new();

    public string MainHost { get; }

    public string BasePath { get; } = "";

    /// <summary>Each has the operation that it is a call of.</summary>
    public IReadOnlyList<RecordedCall> Calls { get; } = [];

    /// <summary>The main host's first.</summary>
    public IEnumerable<string> Servers => _chosen.OrderBy(entry => entry.Target.Host != MainHost).ThenBy(ServerOf, StringComparer.Ordinal).Select(ServerOf).Where(url => url != "").Distinct();

    private static IEnumerable<Entry> Read(Document har, List<Finding> notes)
    {
        foreach (var entry in Har.Entries(har))
        {
            notes.AddRange(entry.Flaws.Select(flaw => ContractLearner.Note($"entry {entry.Index + 1}: {flaw.Cause}", flaw.Source)));
            if (entry.Request is { } request && MediaType.IsToken(request.Method) && !TrafficScope.IsPreflight(request) && RequestTarget.Parse(request.Url) is { } target)
            {
                yield return new Entry(request, entry.Response, target);
            }
        }
    }

    /// <summary>Names each cause once, and points at the first flaw where there is one.</summary>
    private static PlumblineException NoCalls(Document har)
    {
        var entries = Har.Entries(har).ToList();
        var causes = entries.GroupBy(WhyNoCall, (cause, alike) => $"entry {alike.First().Index + 1}{(alike.Count() > 1 ? $" and {alike.Count() - 1} more" : "")}: {cause}");
        var place = entries.SelectMany(entry => entry.Flaws).FirstOrDefault()?.Source ?? har.Root["log"]["entries"];
        return new($"this HAR file has no call to an API; {string.Join("; ", causes.DefaultIfEmpty("it has no entries"))}", PartReport.Locate(place));
    }

    private static string WhyNoCall(HarEntry entry) => entry switch
    {
        { Flaws: [var flaw, ..] } => flaw.Cause,
        { Request: { } request } when !MediaType.IsToken(request.Method) => "the method is not an HTTP method",
        { Request: { } request } when RequestTarget.Parse(request.Url) is null => "the URL is neither http(s) nor a path",
        { Request: { } request } when TrafficScope.IsPreflight(request) => "it is a CORS preflight",
        { Response: null } => "no response was recorded",
        _ => "it is a page, an asset or a response without data",
    };

    private static bool IsUnder(Entry entry, string basePath) => (entry.Target.Path + "/").StartsWith(basePath + "/", StringComparison.Ordinal);

    private static bool HasData(Entry entry) => entry.Response is { } response && !HarSamples.IsAsset(entry.Target)
        && (MediaType.Parse(response.Body.MimeType) is { Syntax: BodySyntax.Json or BodySyntax.JsonLines or BodySyntax.Xml or BodySyntax.Yaml, Subtype: not ("manifest+json" or "xhtml+xml") }
            || RecordedPayload.Of(response.Body, response.Headers) is not null);

    private static bool LooksLikeApi(Entry entry) => HasData(entry) || entry.Request.Method is not ("GET" or "HEAD" or "CONNECT");

    private string Outline(Entry entry) =>
        PathTemplates.Outline(entry.Target.Path[(IsUnder(entry, BasePath) ? BasePath.Length : 0)..], Secrets.IsSecret);

    private string ServerOf(Entry entry) => (entry.Target.Host == "" ? "" : $"{entry.Request.Url.Split(':')[0].ToLowerInvariant()}://{entry.Target.Host}") + BasePath;

    /// <summary>Routes every entry through a contract of the chosen ones' paths, and chooses those that belong to it too.</summary>
    private List<RecordedCall> Route()
    {
        var routes = new SeenApi("", Servers);
        foreach (var calls in _chosen.GroupBy(Outline))
        {
            // Some frameworks answer only with the slash.
            var path = PathTemplates.Named(calls.Key, []) + (calls.Key != "/" && calls.All(entry => entry.Target.Path.EndsWith('/')) ? "/" : "");
            foreach (var entry in calls)
            {
                routes.Operation(entry.Request.Method, path);
            }
        }

        var contract = Contract.Parse(routes.Write().ToString());
        var all = _entries.ConvertAll(entry => new RecordedCall(entry.Request, entry.Response, entry.Target, new ExchangeCheck(contract, entry.Request.Method, entry.Target, strict: false, _ => { })));
        var scope = new TrafficScope(contract, all);
        _chosen.UnionWith(_entries.Where((_, i) => scope.Includes(all[i])));
        return [.. all.Where((call, i) => _chosen.Contains(_entries[i]) && call.Check.Match.Operation is not null)];
    }

    private sealed class Entry(HarRequest request, HarResponse? response, RequestTarget target)
    {
        public HarRequest Request => request;

        public HarResponse? Response => response;

        public RequestTarget Target => target;
    }
}
