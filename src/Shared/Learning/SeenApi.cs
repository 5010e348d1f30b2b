using Plumbline.Contracts;

namespace Plumbline;

/// <summary>What was seen of an API, written as OpenAPI. The order in which it was seen makes no difference.</summary>
internal sealed class SeenApi(string title, IEnumerable<string> servers)
{
    private readonly SortedDictionary<string, SortedDictionary<string, SeenOperation>> _paths = new(StringComparer.Ordinal);
    private readonly List<(string Key, SeenBody Body)> _unplaced = [];

    public Func<string, bool> IsSecret { get; init; } = SeenCredentials.LooksLikeKey;

    public SeenOperation Operation(string method, string path)
    {
        var methods = _paths.TryGetValue(path, out var known) ? known : _paths[path] = new(StringComparer.Ordinal);
        return methods.TryGetValue(method, out var operation) ? operation : methods[method] = new SeenOperation(method, path);
    }

    /// <summary>A payload that belongs to no operation.</summary>
    public SeenBody Unplaced(string key, MediaType type)
    {
        _unplaced.Add((key, new SeenBody(type)));
        return _unplaced[^1].Body;
    }

    public Value Write()
    {
        var (schemas, paths, ids) = (new SeenSchemas(IsSecret), new DraftObject(), new HashSet<string>());
        var schemes = SchemeNames();
        foreach (var (path, operation) in _paths.SelectMany(path => path.Value.Values.Select(operation => (path.Key, operation))))
        {
            var written = operation.Write(PathTemplates.Unique(operation.Id, ids), schemas, schemes);
            var isUsual = OpenApiNames.IsMethod(operation.Method);
            (isUsual ? paths.Child(path) : paths.Child(path).Child("additionalOperations"))[isUsual ? operation.Method.ToLowerInvariant() : operation.Method] = written;
        }

        _unplaced.ForEach(entry => schemas.Name(entry.Body.Schema(), Secrets.MaskKeys(entry.Key)));
        var needs32 = _paths.Values.SelectMany(methods => methods.Keys).Any(method => method == "QUERY" || !OpenApiNames.IsMethod(method));
        return new DraftObject
        {
            ["openapi"] = needs32 ? "3.2.0" : "3.1.0",
            ["info"] = new DraftObject { ["title"] = title, ["description"] = "Learned from recorded traffic.", ["version"] = "0.1.0" },
            ["servers"] = new DraftArray(servers.Select(url => new DraftObject { ["url"] = url })).UnlessEmpty(),
            ["paths"] = paths,
            ["components"] = new DraftObject
            {
                ["schemas"] = schemas.Write(),
                ["securitySchemes"] = DraftObject.Of(schemes.Select(scheme => (scheme.Value, (Draft?)scheme.Key.Write()))).UnlessEmpty(),
            }.UnlessEmpty(),
        }.Build();
    }

    private OrderedDictionary<SeenScheme, string> SchemeNames()
    {
        var taken = new HashSet<string>();
        return new(_paths.Values.SelectMany(methods => methods.Values).SelectMany(operation => operation.Credentials).SelectMany(together => together).Distinct()
            .OrderBy(scheme => $"{scheme.Name} {scheme.In}", StringComparer.Ordinal)
            .Select(scheme => KeyValuePair.Create(scheme, PathTemplates.Unique(scheme.In == "http" ? scheme.Name + "Auth" : OpenApiNames.Cleaned(scheme.Name), taken))));
    }
}
