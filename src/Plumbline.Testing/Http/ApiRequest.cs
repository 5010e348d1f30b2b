namespace Plumbline.Testing;

/// <summary>A request as it goes on the wire. A before-request hook may change it.</summary>
/// <param name="method">In upper case.</param>
/// <param name="path">What follows the base URL's own path, escaped.</param>
public sealed class ApiRequest(string method, string path)
{
    /// <summary>The method, in upper case.</summary>
    public string Method { get; set; } = method;

    /// <summary>What follows the base URL's own path. It is escaped, and starts with a slash.</summary>
    public string Path { get; set; } = path;

    /// <summary>The query, escaped and without its question mark.</summary>
    public string Query { get; set; } = "";

    /// <summary>The headers, with Content-Type and Cookie. Names ignore case.</summary>
    public IDictionary<string, string> Headers { get; } = new OrderedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The content; null for none.</summary>
    public ReadOnlyMemory<byte>? Body { get; set; }

    /// <summary>What a sent request was before credentials and hooks changed it, which tells our own values from the user's.</summary>
    internal ApiRequest? Generated { get; set; }

    /// <summary>What goes before the path in place of the base URL, on the same origin.</summary>
    internal string? Prefix { get; init; }

    /// <summary>Statuses that the sender waits for, so that they are not answered by sending again.</summary>
    internal int[] AwaitedStatuses { get; set; } = [];

    internal string Target => Query.Length == 0 ? Path : $"{Path}?{Query}";

    internal ApiRequest Copy()
    {
        var copy = new ApiRequest(Method, Path) { Query = Query, Body = Body, Generated = Generated, Prefix = Prefix };
        foreach (var header in Headers)
        {
            copy.Headers.Add(header);
        }

        return copy;
    }
}
