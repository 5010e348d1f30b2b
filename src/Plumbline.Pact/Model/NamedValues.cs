using System.Collections;
using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>A header or a query parameter, with each value that it was given.</summary>
internal sealed record NamedValue(string Name, IReadOnlyList<string> Values)
{
    public Value Source { get; init; }
}

/// <summary>Headers, or the parameters of a query or a form, in the order in which their names first appear.</summary>
internal sealed class NamedValues(IReadOnlyList<NamedValue> entries) : IReadOnlyList<NamedValue>
{
    public static NamedValues None { get; } = new([]);

    public int Count => entries.Count;

    public NamedValue this[int index] => entries[index];

    /// <summary>Gathers the lines of each header, whatever the letter case of their names.</summary>
    public static NamedValues OfHeaders(IEnumerable<(string Name, string Value)> lines) => Gather(lines, StringComparer.OrdinalIgnoreCase);

    public static NamedValues OfQuery(IEnumerable<(string Name, string Value)> pairs) => Gather(pairs, StringComparer.Ordinal);

    /// <summary>Reads a query or a form as it is on the wire, without the question mark.</summary>
    public static NamedValues ParseQuery(string query) => OfQuery(Field.OfQuery(query).Select(field => (field.Name, Escaping.Query.Unescape(field.Text))));

    public NamedValue? Find(string name, StringComparison comparison = StringComparison.Ordinal)
    {
        for (var i = 0; i < entries.Count; i++)
        {
            if (entries[i].Name.Equals(name, comparison))
            {
                return entries[i];
            }
        }

        return null;
    }

    /// <summary>A header's values as one line, or null.</summary>
    public string? Header(string name) => Find(name, StringComparison.OrdinalIgnoreCase) is { } header ? string.Join(", ", header.Values) : null;

    /// <summary>A query or a form as it goes on the wire, without the question mark.</summary>
    public string ToQueryString() =>
        string.Join('&', entries.SelectMany(entry => entry.Values.Select(value => $"{Uri.EscapeDataString(entry.Name)}={Uri.EscapeDataString(value)}")));

    public IEnumerator<NamedValue> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static NamedValues Gather(IEnumerable<(string Name, string Value)> pairs, StringComparer comparer) =>
        new([.. pairs.GroupBy(pair => pair.Name, pair => pair.Value, comparer).Select(group => new NamedValue(group.Key, [.. group]))]);
}
