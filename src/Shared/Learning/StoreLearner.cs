using System.Text.RegularExpressions;
using Plumbline.Contracts;
using Plumbline.Drift;

namespace Plumbline;

/// <summary>Learns a contract from the latest baseline of each key in a drift store. A store knows only responses.</summary>
internal sealed partial class StoreLearner(string folder, string shownFolder, List<Finding> notes, CancellationToken cancellation)
{
    private readonly Dictionary<string, string> _pathsByOutline = [];

    /// <exception cref="PlumblineException">A baseline is corrupt, or there is none.</exception>
    public Value Learn()
    {
        var store = new StoreReader(folder, shownFolder);
        var keys = store.Keys(error => throw error, cancellation).Select(key => (Text: key, Parts: KeyPattern().Match(key))).ToList();
        if (keys.Count == 0)
        {
            throw new PlumblineException($"{shownFolder}: this folder has no baselines; name a contract's file, a HAR file or a drift store");
        }

        var api = new SeenApi("Learned API", keys.Select(key => ServerIn(key.Parts.Groups["url"].Value)).OfType<string>().Distinct());
        foreach (var (key, parts) in keys)
        {
            cancellation.ThrowIfCancellationRequested();
            var profile = store.Versions(key).First().CopyProfile();
            var type = profile.IsXml ? MediaType.Parse("application/xml")! : MediaType.Json;
            var body = parts.Success && RequestTarget.Parse(parts.Groups["url"].Value) is { } target ? Response(api, parts, target).For(type) : api.Unplaced(key, type);
            body.Merge(parts.Groups["call"].Value, profile);
            if (!parts.Success)
            {
                notes.Add(ContractLearner.Note($"the key {JsonText.Quote(Secrets.MaskKeys(key))} is no method and path, so its schema is only a component", default));
            }
        }

        return api.Write();
    }

    private static string? ServerIn(string url) => RequestTarget.Parse(url) is { Host: [_, ..] host } ? $"{url.Split(':')[0].ToLowerInvariant()}://{host}" : null;

    /// <summary>Any prefix, the method, a path or a URL, then a call's name and a status where there are any.</summary>
    [GeneratedRegex(@"^(.*?\s)??((?<method>GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE|QUERY)(\s+|:))?(?<url>(/|https?://)\S*)(\s+(?<call>.+?))??(\s+(?<status>[1-5][0-9][0-9]))?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex KeyPattern();

    private SeenContent Response(SeenApi api, Match key, RequestTarget target)
    {
        var outline = PathTemplates.Outline(target.Path, SeenCredentials.LooksLikeKey);
        _pathsByOutline.TryAdd(outline, PathTemplates.Named(outline, [.. PathTemplates.VariablesIn(target.Path)]));
        var method = key.Groups["method"] is { Success: true } written ? written.Value.ToUpperInvariant() : "GET";
        var operation = api.Operation(method, _pathsByOutline[outline]);

        // A key's query shows that a parameter exists, not that it is needed.
        operation.Query.Add([]);
        operation.Query.Add(Field.OfQuery(target.Query).Where(field => field.Name.Any(char.IsLetter) && !SeenCredentials.LooksLikeKey(field.Name)));

        // A key does not say which success it stands for.
        return operation.Response(key.Groups["status"] is { Success: true } status ? status.Value : method == "GET" ? "200" : "2XX");
    }
}
