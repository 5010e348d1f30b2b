using System.Text.RegularExpressions;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Writes a pact's request for the wire, changing no more than HTTP demands.</summary>
internal static partial class WireRequest
{
    /// <summary>Why HTTP cannot carry the request; null when it can.</summary>
    public static string? FlawOf(PactRequest request) =>
        request.Headers.FirstOrDefault(header => header.Values.Any(value => value.AsSpan().ContainsAny('\r', '\n', '\0'))) is { } broken
            ? $"the header {broken.Name} has a line break or NUL in it"
            : null;

    public static ApiRequest Of(PactRequest request)
    {
        var target = Illegal().Replace(request.Path, letter => Uri.EscapeDataString(letter.Value)).Split('?', 2);
        var wire = new ApiRequest(request.Method.ToUpperInvariant(), target[0] == "" ? "/" : target[0])
        {
            Query = string.Join('&', target.Skip(1).Append(QueryOf(request)).Where(part => part != "")),
        };
        foreach (var header in request.Headers)
        {
            wire.Headers[header.Name] = string.Join(HeaderSecrecy.IsCookie(header.Name) ? "; " : ", ", header.Values);
        }

        // A Content-Type that the consumer does not send must not be made up, or a provider that needs one would pass.
        if (request.Body is { IsEmpty: false } body)
        {
            wire.Body = body.Bytes;
        }

        return wire;
    }

    /// <summary>Undoes the replacing of credentials, for an interaction that is about being refused.</summary>
    public static void RestoreCredentials(ApiRequest sent, ApiRequest written, Func<string, bool> isCredential)
    {
        sent.Query = written.Query;
        foreach (var name in sent.Headers.Keys.Where(isCredential).ToList())
        {
            sent.Headers.Remove(name);
            if (written.Headers.TryGetValue(name, out var value))
            {
                sent.Headers[name] = value;
            }
        }
    }

    // V2 has the query as text, and V4 has null for a key without a value. The model keeps neither.
    private static string QueryOf(PactRequest request) => request.Source["query"].AsString() is { } text && request.Generators.Count == 0
        ? Illegal().Replace(text.TrimStart('?'), letter => Uri.EscapeDataString(letter.Value))
        : string.Join('&', request.Query.SelectMany(parameter => parameter.Values.DefaultIfEmpty("").Select((value, at) =>
            value == "" && IsValueless(request.Source["query"][parameter.Name], at) ? Uri.EscapeDataString(parameter.Name) : Pairs.Encode(parameter.Name, value))));

    private static bool IsValueless(Value written, int at) =>
        (written.Kind == ValueKind.Array ? written[at] : written).Kind == ValueKind.Null || written is { Kind: ValueKind.Array, Count: 0 };

    /// <summary>A percent sign that starts no escape, and what a URL never holds as it is.</summary>
    [GeneratedRegex("""%(?![0-9A-Fa-f]{2})|["<>\\`{}]""")]
    private static partial Regex Illegal();
}
