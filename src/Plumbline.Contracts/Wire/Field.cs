namespace Plumbline.Contracts;

/// <summary>One name and text of a query, a form, a Cookie header or a multipart body.</summary>
/// <param name="Name">With its escapes undone.</param>
/// <param name="Text">As on the wire, since only there do a delimiter and an escaped one differ.</param>
internal sealed record Field(string Name, string Text)
{
    /// <summary>The content of a part of a multipart body.</summary>
    public byte[]? Bytes { get; init; }

    public string? FileName { get; init; }

    public MediaType? ContentType { get; init; }

    public static List<Field> OfQuery(string query) => Split(query, '&', Escaping.Query);

    public static List<Field> OfCookies(string header) =>
        [.. Split(header, ';', Escaping.Percent, StringSplitOptions.TrimEntries)
            .Select(cookie => cookie.Text is ['"', .. var quoted, '"'] ? cookie with { Text = quoted } : cookie)];

    public static List<Field> Split(string text, char separator, Escaping escaping, StringSplitOptions options = StringSplitOptions.None)
    {
        var fields = new List<Field>();
        foreach (var range in text.AsSpan().Split(separator))
        {
            var pair = options.HasFlag(StringSplitOptions.TrimEntries) ? text.AsSpan(range).Trim() : text.AsSpan(range);
            if (!pair.IsEmpty)
            {
                var end = pair.IndexOf('=') is var sign and >= 0 ? sign : pair.Length;
                fields.Add(new Field(escaping.Unescape(pair[..end].ToString()), end < pair.Length ? pair[(end + 1)..].ToString() : ""));
            }
        }

        return fields;
    }

    /// <summary>The fields as <c>name=text</c>; null where a name cannot be written.</summary>
    public static string? Join(IEnumerable<Field> fields, string separator, Escaping escaping)
    {
        // A receiver undoes escapes in the names of all cookies, before it knows the style of any.
        var barred = escaping == Escaping.Cookie ? "=%" : "=";
        var pairs = fields.Select(field => escaping.Escape(field.Name) is { Length: > 0 } name && !name.AsSpan().ContainsAny(barred)
            ? $"{name}={field.Text}"
            : null).ToArray();
        return pairs.Contains(null) ? null : string.Join(separator, pairs);
    }
}
