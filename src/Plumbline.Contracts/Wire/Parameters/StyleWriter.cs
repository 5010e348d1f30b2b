namespace Plumbline.Contracts;

/// <summary>Writes a value in a style. Null means that it has no wire form, or only one that would be read as something else.</summary>
internal static class StyleWriter
{
    /// <summary>For the styles that give names and texts: those of queries, cookies and forms.</summary>
    public static List<Field>? ToFields(Layout layout, Value value)
    {
        if (value.Kind < ValueKind.Array || !layout.Explode)
        {
            return Joined(layout, value) is { } text ? [new Field(layout.Name, text)] : null;
        }

        var isDeep = layout.Style == Style.DeepObject;
        var pairs = value.Kind == ValueKind.Array
            ? value.Items.Select(item => (Name: isDeep ? null : layout.Name, Value: item))
            : value.Members.Select(member => (Name: isDeep ? Bracketed(layout.Name, member.Name) : member.Name, member.Value));
        var fields = pairs.Select(pair => pair.Name is not null && Scalar(layout, pair.Value, isListed: false) is { } text ? new Field(pair.Name, text) : null).ToList();
        return fields.Count == 0 || fields.Contains(null) ? null : [.. fields.OfType<Field>()];
    }

    /// <summary>For the styles that give one text: those of paths and headers.</summary>
    public static string? ToText(Layout layout, Value value)
    {
        if (layout.Style == Style.Matrix)
        {
            // RFC 6570 leaves out the equals sign before an empty text.
            var pairs = ToFields(layout, value)?.Select(field => Field.Join([field], "", layout.Escaping)?[..^(field.Text.Length == 0 ? 1 : 0)]).ToArray();
            return pairs is null || pairs.Contains(null) ? null : ";" + string.Join(';', pairs);
        }

        return Joined(layout, value) is { } text ? (layout.Style == Style.Label ? "." + text : text) : null;
    }

    private static string? Bracketed(string name, string member) => member.Length == 0 || member.AsSpan().ContainsAny('[', ']') ? null : $"{name}[{member}]";

    private static string? Joined(Layout layout, Value value)
    {
        if (value.Kind < ValueKind.Array)
        {
            return Scalar(layout, value, isListed: false);
        }

        var isEscaped = layout.Delimiter is not (',' or '.') && layout.Escaping is Escaping.Percent or Escaping.Query;
        var delimiter = isEscaped ? layout.Escaping.Escape($"{layout.Delimiter}")! : $"{layout.Delimiter}";
        string?[] texts = [.. value.Items.Select(item => Scalar(layout, item, isListed: true)), .. value.Members.SelectMany(member => Pair(layout, member))];
        var isAmbiguous = texts is [""] || Array.Exists(texts, text => text is null || text.Contains(delimiter, StringComparison.Ordinal));
        return isAmbiguous ? null : string.Join(delimiter, texts);
    }

    private static string?[] Pair(Layout layout, Member member)
    {
        var (name, text) = (Scalar(layout, member.Key, isListed: true), Scalar(layout, member.Value, isListed: true));
        return layout.Explode ? [name is null || text is null || name.Contains('=') ? null : $"{name}={text}"] : [name, text];
    }

    private static string? Scalar(Layout layout, Value value, bool isListed)
    {
        // Even where reserved characters are allowed, those that would end the value or split it stay escaped.
        var kept = !layout.AllowReserved ? ""
            : layout.Escaping == Escaping.Query ? (isListed ? ":/?@!$'()*;" : ":/?@!$'()*;,=")
            : isListed ? ":@!$&'()*+" : ":@!$&'()*+,=";
        return value.AsText() is { } text ? layout.Escaping.Escape(text, kept) : null;
    }
}
