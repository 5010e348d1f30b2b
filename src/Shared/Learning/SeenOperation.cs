using System.Globalization;
using System.Net;

namespace Plumbline;

/// <summary>What was seen of one method at one path template.</summary>
internal sealed class SeenOperation(string method, string path)
{
    private readonly SortedDictionary<string, SeenContent> _responses = new(StringComparer.Ordinal);

    public string Method => method;

    /// <summary>Such as <c>getUsersById</c>.</summary>
    public string Id => method.ToLowerInvariant() + SeenSchemas.Capitalized(path.Replace("{", " by ", StringComparison.Ordinal));

    public SeenFields PathValues { get; } = new();

    public SeenFields Query { get; } = new();

    public SeenContent Request { get; } = new();

    /// <summary>What each call that was let in carried.</summary>
    public List<List<SeenScheme>> Credentials { get; } = [];

    public SeenContent Response(string status) => _responses.TryGetValue(status, out var known) ? known : _responses[status] = new SeenContent();

    public DraftObject Write(string id, SeenSchemas schemas, IReadOnlyDictionary<SeenScheme, string> schemeNames)
    {
        var variables = path.Split('{').Skip(1).Select(piece => piece.Split('}')[0]).Select(name => Parameter(name, "path", true, PathValues.SchemaOf(name)));

        // One call does not show that a parameter is needed.
        var query = Query.Names.Select(name => Parameter(name, "query", Query.Messages > 1 && Query.AlwaysHas(name), Query.SchemaOf(name)));
        var content = Request.Write(schemas, $"{id} request");
        var firstSuccess = _responses.Keys.FirstOrDefault(status => status[0] == '2');
        return new DraftObject
        {
            ["operationId"] = id,
            ["parameters"] = new DraftArray([.. variables, .. query]).UnlessEmpty(),
            ["requestBody"] = content is null ? null : new DraftObject { ["required"] = Request.WasEmpty ? null : (Draft)true, ["content"] = content },
            ["responses"] = DraftObject.Of(_responses.Select(response => (response.Key, (Draft?)new DraftObject
            {
                ["description"] = Describe(response.Key),
                ["content"] = WithRoomForEmpty(response.Value.Write(schemas, $"{id} {(response.Key == firstSuccess ? "" : response.Key)} response"), response.Value),
            }))).UnlessEmpty(),
            ["security"] = Security(schemeNames),
        };
    }

    private static DraftObject Parameter(string name, string location, bool isRequired, DraftObject schema) =>
        new() { ["name"] = name, ["in"] = location, ["required"] = isRequired ? (Draft)true : null, ["schema"] = schema };

    private static string Describe(string status)
    {
        using var known = int.TryParse(status, CultureInfo.InvariantCulture, out var code) ? new HttpResponseMessage((HttpStatusCode)code) : null;
        return known?.ReasonPhrase ?? (status == "2XX" ? "Success" : $"Status {status}");
    }

    // OpenAPI cannot call a response's body optional, but a media type with no schema allows an empty one.
    private static DraftObject? WithRoomForEmpty(DraftObject? content, SeenContent seen)
    {
        if (content is not null && seen.WasEmpty)
        {
            content["*/*"] = new DraftObject();
        }

        return content;
    }

    /// <summary>Each set of credentials that was enough, without those that only add to another.</summary>
    private DraftArray? Security(IReadOnlyDictionary<SeenScheme, string> schemeNames)
    {
        var sets = Credentials.Select(together => together.Select(scheme => schemeNames[scheme]).Order(StringComparer.Ordinal).ToList())
            .DistinctBy(names => string.Join(' ', names)).OrderBy(names => names.Count == 0).ThenBy(names => string.Join(' ', names), StringComparer.Ordinal).ToList();
        var least = sets.Where(names => !sets.Exists(fewer => fewer.Count > 0 && fewer.Count < names.Count && !fewer.Except(names).Any()));
        return sets is [] or [[]] ? null : new DraftArray(least.Select(names => DraftObject.Of(names.Select(name => (name, (Draft?)new DraftArray())))));
    }
}
