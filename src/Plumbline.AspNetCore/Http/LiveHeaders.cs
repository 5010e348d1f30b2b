using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>The server's own headers, uncopied, for a check that ends before the exchange does.</summary>
internal sealed class LiveHeaders(IHeaderDictionary headers) : HeaderList(Array.Empty<(string, string, Value)>())
{
    public override string? this[string name] => headers[name] is { Count: > 0 } lines ? lines.ToString() : null;

    public override string[] LinesOf(string name) => [.. headers[name].OfType<string>()];
}
