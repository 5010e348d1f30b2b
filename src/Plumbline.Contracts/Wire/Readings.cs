using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Text has no types, so it may stand for several values. The schema decides which one was meant.</summary>
internal static class Readings
{
    /// <summary>The first reading that is valid, over all the ways through the unions; else the least wrong; else undefined.</summary>
    public static Value Best(Shape shape, Func<Shape, IEnumerable<Value>> read)
    {
        var tried = new List<Value>();
        foreach (var reading in shape.Variants.SelectMany(read).Where(reading => reading.Exists && !tried.Contains(reading)))
        {
            // A reading is judged only once it has a rival that differs, which spares plain schemas any validation here.
            if (tried.Count > 0 && shape.Accepts(tried[^1]))
            {
                return tried[^1];
            }

            tried.Add(reading);
        }

        return tried.Count <= 1 ? tried.FirstOrDefault()
            : shape.Accepts(tried[^1]) ? tried[^1]
            : tried.MinBy(reading => shape.Roots.Sum(root => Validator.Explain(root, reading).Count));
    }

    /// <summary>The scalars that one way through a schema allows the text to be.</summary>
    /// <param name="variant">A shape whose unions have been chosen.</param>
    /// <param name="text">The text, unescaped.</param>
    /// <param name="mayBePadded">Whether white space around a number or a boolean means nothing.</param>
    public static IEnumerable<Value> Scalars(Shape variant, string text, bool mayBePadded = false)
    {
        var kinds = variant.Expected();
        var word = mayBePadded ? text.Trim(' ', '\t', '\r', '\n') : text;
        var typed = kinds.Overlaps(Kinds.Boolean) && word is "true" or "false" ? Value.Of(word == "true") : kinds.Overlaps(Kinds.Number) ? Number(word) : default;

        // Where nothing is said about the type, text is text, unless a bound shows that a number is meant.
        if (kinds == Kinds.All)
        {
            return typed.Kind == ValueKind.Number && variant.Parts.Any(part => part.Number is not null) ? [typed] : [Value.Of(text), typed];
        }

        return [typed, kinds.Overlaps(Kinds.String) ? Value.Of(text) : kinds.Overlaps(Kinds.Null) && word.Length == 0 ? Value.Null : default];
    }

    /// <summary>An item or a member. The styles have no rule for structure there, and clients send JSON.</summary>
    public static Value Inner(Shape shape, string text) => Best(shape, variant => Inners(variant, text)).Or(text);

    public static IEnumerable<Value> Inners(Shape variant, string text) =>
        variant.AsksFor(Kinds.Array | Kinds.Object)
            ? [Json(text) is { Kind: >= ValueKind.Array } json ? json : default, .. Scalars(variant, text), InnerList(variant, text)]
            : Scalars(variant, text);

    /// <summary>One member that a name gave one text or several.</summary>
    public static Value Repeated(Shape shape, IReadOnlyList<string> texts) =>
        Best(shape, variant => [.. texts.Count == 1 ? Inners(variant, texts[0]) : [], variant.AsksFor(Kinds.Array) ? List(variant, texts) : default]).Or(texts);

    public static Value List(Shape variant, IEnumerable<string> texts) => Items(variant, texts, Inner);

    /// <summary>An array, each item read by the schema for its position.</summary>
    public static Value Items<T>(Shape variant, IEnumerable<T> items, Func<Shape, T, Value> read)
    {
        var (leading, rest) = (variant.TupleLength, variant.Item(variant.TupleLength));
        return Value.ArrayOf(items.Select((item, position) => read(position < leading ? variant.Item(position) : rest, item)));
    }

    /// <summary>An object, in which a repeated name makes an array.</summary>
    public static Value Map(Shape variant, IEnumerable<(string Name, string Text)> pairs) =>
        Value.ObjectOf(pairs.GroupBy(pair => pair.Name, pair => pair.Text).Select(group => (group.Key, Repeated(variant.Property(group.Key), [.. group]))));

    /// <summary>The reading, or the text as it is where there is none.</summary>
    public static Value Or(this Value reading, params IReadOnlyList<string> texts) =>
        reading.Exists ? reading : texts.Count == 1 ? Value.Of(texts[0]) : Value.ArrayOf(texts.Select(Value.Of));

    /// <summary>Undefined for text that is not JSON.</summary>
    public static Value Json(string text)
    {
        try
        {
            return text.AsSpan().TrimStart() is ['{' or '[', ..] ? Value.Parse(text) : default;
        }
        catch (PlumblineException)
        {
            return default;
        }
    }

    // Swagger 2.0 alone nests lists, each with a delimiter of its own.
    private static Value InnerList(Shape variant, string text) => variant.Annotation("collectionFormat").AsString() switch
    {
        "csv" => List(variant, text.Split(',')),
        "ssv" => List(variant, text.Split(' ')),
        "tsv" => List(variant, text.Split('\t')),
        "pipes" => List(variant, text.Split('|')),
        _ => default,
    };

    /// <summary>JSON's numbers, and those with leading zeros, such as the month 07.</summary>
    public static Value Number(string text)
    {
        var sign = text.StartsWith('-') ? "-" : "";
        var digits = text.AsSpan(sign.Length);
        while (digits is ['0', >= '0' and <= '9', ..])
        {
            digits = digits[1..];
        }

        var rest = digits;
        var isNumber = SkipDigits(ref rest, int.MaxValue);
        if (isNumber && rest is ['.', ..])
        {
            rest = rest[1..];
            isNumber = SkipDigits(ref rest, int.MaxValue);
        }

        if (isNumber && rest is ['e' or 'E', ..])
        {
            rest = rest[(rest is [_, '+' or '-', ..] ? 2 : 1)..];
            isNumber = SkipDigits(ref rest, Limits.ExponentDigits);
        }

        return isNumber && rest.IsEmpty && text.Length <= Limits.NumberLength ? new DocumentBuilder().Number(string.Concat(sign, digits)).Build().Root : default;
    }

    private static bool SkipDigits(ref ReadOnlySpan<char> text, int most)
    {
        var count = text.IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? end : text.Length;
        text = text[count..];
        return count > 0 && count <= most;
    }
}
