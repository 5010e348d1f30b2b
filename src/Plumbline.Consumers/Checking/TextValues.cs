using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Judges a value that travels as text, in a path, a query, a header or a form.</summary>
internal static class TextValues
{
    /// <summary>What the schema asks for, if the text surely is not that: <c>an integer</c>, <c>"a" or "b"</c>. Bounds and formats are not judged.</summary>
    public static string? Wanted(Shape shape, string text)
    {
        var wanted = text.Length == 0 ? [] : shape.Variants.Select(variant => WantedBy(variant, text)).ToList();
        return wanted.Count == 0 || wanted.Contains(null) ? null : string.Join(" or ", wanted.Distinct());
    }

    /// <summary>The kinds with an article: <c>an object or null</c>.</summary>
    public static string Phrase(Kinds kinds) => kinds.Describe() switch
    {
        ['a' or 'i' or 'o', ..] and var words => $"an {words}",
        "null" => "null",
        var words => $"a {words}",
    };

    private static string? WantedBy(Shape variant, string text)
    {
        var kinds = variant.Expected();
        if (kinds.Overlaps(Kinds.Array | Kinds.Object))
        {
            var items = variant.Item(variant.TupleLength);
            return (kinds & ~Kinds.Null) != Kinds.Array || text[0] == '[' || items.AsksFor(Kinds.Array) || Wanted(items, text) is null ? null
                : text.Split(',', ' ', '|', '\t').Select(item => Wanted(items, item)).FirstOrDefault(wanted => wanted is not null);
        }

        // Servers take the booleans of many languages.
        var isFlag = kinds.Overlaps(Kinds.Boolean) && text.ToLowerInvariant() is "true" or "false" or "0" or "1" or "yes" or "no" or "on" or "off";
        var readings = Readings.Scalars(variant, text).Where(value => value.Exists && kinds.Overlaps(KindNames.KindOf(value))).ToList();
        return isFlag ? null
            : variant.Values is { } listed ? readings.Exists(listed.Contains) || listed.Values.Any(value => value.AsText() == text) ? null : Phrases.Values(listed.Values, "or")
            : readings.Count > 0 || kinds == Kinds.None ? null
            : Phrase(kinds & ~Kinds.Null);
    }
}
