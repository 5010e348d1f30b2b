namespace Plumbline;

/// <summary>An RFC 9535 query. One instance serves any number of documents and threads.</summary>
internal sealed class JsonPath
{
    private readonly PathQuery _query;

    private JsonPath(PathQuery query) => _query = query;

    /// <exception cref="PlumblineException">The text is not a well-formed and well-typed query.</exception>
    public static JsonPath Parse(string text) => new(JsonPathParser.Parse(text));

    /// <summary>Reads JSONPath-Plus, as Spectral's rulesets write it.</summary>
    /// <param name="text">The query.</param>
    /// <param name="patterns">Compiles the regular expressions in its filters.</param>
    /// <exception cref="PlumblineException">The text is malformed, or uses JavaScript that is not supported.</exception>
    public static PlusQuery ParsePlus(string text, ScriptPatterns patterns) => JsonPathParser.ParsePlus(text, patterns);

    /// <summary>The values that the query selects, found as they are asked for. They belong to the document of <paramref name="root"/>.</summary>
    /// <exception cref="PlumblineException">A pattern of match() or search() is too large to run.</exception>
    public IEnumerable<Value> Select(Value root) => root.Exists ? _query.Select(new FilterScope(root, root)) : [];
}
