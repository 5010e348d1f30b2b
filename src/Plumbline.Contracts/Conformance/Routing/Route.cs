namespace Plumbline.Contracts;

/// <summary>An operation's path template, taken apart for matching.</summary>
internal sealed class Route
{
    private readonly bool _endsInSlash;
    private readonly List<Field> _marks;
    private readonly string[] _basePaths;

    public Route(Operation operation)
    {
        // To give one path several operations, contracts add a query or a fragment to it: /files?upload, /#Action=List.
        var parts = operation.Path.Split(['?', '#'], 2);
        Operation = operation;
        Segments = [.. SegmentPattern.Split(parts[0]).Select(segment => new SegmentPattern(segment))];
        _basePaths = [.. operation.Servers.SelectMany(server => server.BasePaths)];
        _endsInSlash = parts[0].EndsWith('/');
        _marks = parts.Length > 1 ? Field.OfQuery(parts[1]) : [];
    }

    public Operation Operation { get; }

    public SegmentPattern[] Segments { get; }

    public bool IsServedUnder(string basePath) => basePath.Length == 0 || _basePaths.Contains(basePath);

    /// <summary>Whether a variable's schema lets it have a text, which is still escaped.</summary>
    public bool Accepts(string variable, string text) =>
        Operation.Parameters.FirstOrDefault(parameter => parameter.Is(variable, ParameterLocation.Path)) is not { } declared
        || (ParameterDecoder.Decode(declared, text) is { Outcome: not WireOutcome.Malformed } decoded
            && (!decoded.Value.Exists || Schema.Contradictions.Accepts(declared.Schema, decoded.Value)));

    /// <summary>A template without the names of its variables, such as <c>/users/{}/orders</c>.</summary>
    public static string Outline(string path) =>
        string.Concat(SegmentPattern.Split(path.Split('?', '#')[0]).Select(segment => "/" + new SegmentPattern(segment).Outline));

    /// <summary>Ranks the routes that match the same segments: by the query that they ask for, then by the trailing slash.</summary>
    public (int Marks, bool Slash) Fit(string path, string query)
    {
        var fields = _marks.Count == 0 ? [] : Field.OfQuery(query);
        var hasMarks = _marks.TrueForAll(mark => fields.Exists(field => field.Name == mark.Name && (mark.Text is "" or ['{', ..] || field.Text == mark.Text)));
        return (hasMarks ? _marks.Count : -1, _endsInSlash == path.EndsWith('/'));
    }
}

/// <summary>What a request's method and path lead to.</summary>
/// <param name="Operation">Null where nothing has both the path and the method.</param>
/// <param name="PathValues">The text of each variable of the path, still escaped.</param>
/// <param name="Siblings">Where there is no operation, those that have the path with another method.</param>
internal sealed record RouteMatch(Operation? Operation, IReadOnlyDictionary<string, string> PathValues, IReadOnlyList<Operation> Siblings)
{
    /// <summary>The part of the path that was taken as a server's base path.</summary>
    public string BasePath { get; init; } = "";

    /// <summary>How many segments matched literal text. With none, the match may well be chance.</summary>
    public int LiteralSegments { get; init; }
}
