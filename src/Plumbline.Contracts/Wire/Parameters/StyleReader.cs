using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a value that is written in a style.</summary>
internal static class StyleReader
{
    /// <summary>For the styles that give names and texts.</summary>
    /// <param name="layout">How the value is written.</param>
    /// <param name="shape">Its schema.</param>
    /// <param name="fields">Every field of the query, cookie header or form.</param>
    /// <param name="isTaken">Whether a name belongs to something else, so that an exploded map must leave it alone.</param>
    public static Decoded FromFields(Layout layout, Shape shape, IReadOnlyList<Field> fields, Func<string, bool> isTaken)
    {
        if (layout.Style == Style.DeepObject && BracketReader.Read(layout, shape, fields) is { Exists: true } deep)
        {
            return Decoded.Of(deep);
        }

        string[] own = [.. fields.Where(field => field.Name == layout.Name).Select(field => field.Text)];
        if (!layout.Explode)
        {
            return own.Length switch
            {
                0 => Decoded.Absent,
                1 => Decoded.Of(FromJoined(layout, shape, own[0])),
                _ => Decoded.Malformed($"expected the name once, found it {own.Length} times"),
            };
        }

        string[] texts = [.. own.Select(text => layout.Escaping.Unescape(text))];
        var reading = Readings.Best(shape, Exploded);
        return reading.Exists || own.Length > 0 ? Decoded.Of(reading.Or(texts)) : Decoded.Absent;

        IEnumerable<Value> Exploded(Shape variant)
        {
            var members = Spreads(layout, variant) ? fields.Where(field => IsMember(variant, field.Name, isTaken)).ToArray() : [];
            return
            [
                .. texts.Length == 1 ? Readings.Scalars(variant, texts[0]) : [],
                texts.Length > 0 && variant.AsksFor(Kinds.Array) ? Readings.List(variant, texts) : default,
                members.Length > 0 ? Readings.Map(variant, members.Select(field => (field.Name, layout.Escaping.Unescape(field.Text)))) : default,
            ];
        }
    }

    /// <summary>For the styles that give one text.</summary>
    public static Decoded FromText(Layout layout, Shape shape, string text) => layout.Style switch
    {
        Style.Label => text.StartsWith('.')
            ? Decoded.Of(FromJoined(layout, shape, text[1..]))
            : Decoded.Malformed("expected the label style, which starts with a full stop"),
        Style.Matrix => text.StartsWith(';')
            && FromFields(layout, shape, Field.Split(text, ';', layout.Escaping), _ => false) is { Outcome: not WireOutcome.Absent } decoded
            ? decoded
            : Decoded.Malformed($"expected the matrix style, as in ;{layout.Name}=value"),
        _ => Decoded.Of(FromJoined(layout, shape, text)),
    };

    /// <summary>Whether <see cref="FromFields"/> would make use of a field with this name.</summary>
    public static bool Claims(Layout layout, Shape shape, string name, Func<string, bool> isTaken) => name == layout.Name
        || (layout.Style == Style.DeepObject ? BracketReader.Steps(layout.Name,
            name) is not null : shape.Variants.Any(variant => Spreads(layout, variant) && IsMember(variant, name, isTaken)));

    /// <summary>Whether the members of an object are fields of their own, in which the object's name does not appear.</summary>
    private static bool Spreads(Layout layout, Shape variant) =>
        layout is { Explode: true, Style: not Style.DeepObject } && variant.AsksFor(Kinds.Object);

    // An unknown name in a query is no violation, so only an object that is a map takes the names that it does not list.
    private static bool IsMember(Shape variant, string name, Func<string, bool> isTaken) => variant.Declares(name) || variant.Required.Contains(name)
        || (!isTaken(name) && (variant.OtherProperties is { Roots.Count: > 0 } others ? others.Types != Kinds.None : !variant.PropertyNames.Any()));

    private static Value FromJoined(Layout layout, Shape shape, string written)
    {
        var text = layout.Escaping.Unescape(written);
        return Readings.Best(shape, variant => Readings.Scalars(variant, text).Concat(Collections(layout, variant, written, text))).Or(text);
    }

    private static IEnumerable<Value> Collections(Layout layout, Shape variant, string written, string text)
    {
        var kinds = variant.Expected();
        foreach (var items in variant.AsksFor(Kinds.Array | Kinds.Object) ? Splits(layout, written, text) : [])
        {
            if (kinds.Overlaps(Kinds.Array))
            {
                yield return Readings.List(variant, items.Select(item => item.Text));
            }

            if (kinds.Overlaps(Kinds.Object) && (layout.Explode ? Array.TrueForAll(items, item => item.Written.Contains('=')) : items.Length % 2 == 0))
            {
                yield return Readings.Map(variant, layout.Explode
                    ? items.Select(item => item.Written.Split('=', 2)).Select(pair => (layout.Escaping.Unescape(pair[0]), layout.Escaping.Unescape(pair[1])))
                    : items.Chunk(2).Select(pair => (pair[0].Text, pair[1].Text)));
            }
        }
    }

    private static IEnumerable<(string Written, string Text)[]> Splits(Layout layout, string written, string text)
    {
        if (written.Length == 0)
        {
            yield return [];
        }

        var isReserved = layout.Delimiter is ',' or '.' || layout.Escaping == Escaping.Header;
        if (isReserved)
        {
            yield return [.. written.Split(layout.Delimiter).Select(item => (item, layout.Escaping.Unescape(item)))];
        }

        // A space or a bar is always escaped, and many clients escape the commas between items too.
        if (!isReserved || (!layout.Explode && text.Count(layout.Delimiter) > written.Count(layout.Delimiter)))
        {
            yield return [.. text.Split(layout.Delimiter).Select(item => (item, item))];
        }
    }
}
