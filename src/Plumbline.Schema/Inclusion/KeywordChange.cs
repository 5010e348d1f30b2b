namespace Plumbline.Schema;

/// <summary>Words the change of a keyword that has one value, such as "maxLength lowered from 40 to 3".</summary>
internal static class KeywordChange
{
    public static string Describe(string keyword, Shape old, Shape @new, bool isNarrowed)
    {
        var label = keyword.StartsWith("exclusive", StringComparison.Ordinal) ? Twin(keyword) : keyword;
        var (before, after) = (ValueOf(label, old), ValueOf(label, @new));
        if (before is null && after is null)
        {
            return $"\"{keyword}\" now {(isNarrowed ? "refuses" : "allows")} more values";
        }

        if (before is null || after is null)
        {
            return before is null ? $"{label} {after!.Value.Text} added" : $"{label} {before.Value.Text} removed";
        }

        var order = before.Value.Bound is { } from && after.Value.Bound is { } to ? to.CompareTo(from) : 0;
        return before.Value.Text == after.Value.Text
            ? $"{label} {after.Value.Text} now applies to {(isNarrowed ? "more" : "fewer")} values"
            : $"{label} {(order < 0 ? "lowered" : order > 0 ? "raised" : "changed")} from {before.Value.Text} to {after.Value.Text}";
    }

    /// <summary>The other keyword that can state the same bound.</summary>
    public static string Twin(string keyword) => keyword switch
    {
        "minimum" => "exclusiveMinimum",
        "maximum" => "exclusiveMaximum",
        "exclusiveMinimum" => "minimum",
        "exclusiveMaximum" => "maximum",
        "enum" => "const",
        "const" => "enum",
        _ => keyword,
    };

    /// <summary>The value in force: the tightest, where several parts have the keyword.</summary>
    private static (string Text, ExactNumber? Bound)? ValueOf(string keyword, Shape shape)
    {
        var values = shape.Parts.SelectMany(part => ValuesOf(keyword, part)).OrderBy(value => value.Bound).ThenBy(value => value.Text, StringComparer.Ordinal).ToList();
        return values.Count == 0 ? null
            : values[0].Bound is null ? (string.Join(" and ", values.Select(value => value.Text).Distinct()), null)
            : keyword.StartsWith("min", StringComparison.Ordinal) ? values[^1] : values[0];
    }

    private static IEnumerable<(string Text, ExactNumber? Bound)> ValuesOf(string keyword, SchemaNode part) => keyword switch
    {
        "minimum" => [.. Bound(part.Number?.Minimum), .. Bound(part.Number?.ExclusiveMinimum, " (exclusive)")],
        "maximum" => [.. Bound(part.Number?.Maximum), .. Bound(part.Number?.ExclusiveMaximum, " (exclusive)")],
        "minLength" => Count(part.String?.MinLength, unlimited: 0),
        "maxLength" => Count(part.String?.MaxLength),
        "minItems" => Count(part.Array?.MinItems, unlimited: 0),
        "maxItems" => Count(part.Array?.MaxItems),
        "maxContains" => Count(part.Array?.MaxContains),
        "minProperties" => Count(part.Object?.MinProperties, unlimited: 0),
        "maxProperties" => Count(part.Object?.MaxProperties),
        "multipleOf" => Text(part.Number?.MultipleOf?.ToString()),
        "pattern" => Text(part.String?.Pattern is { } pattern ? JsonText.Brief(Value.Of(pattern.Source), 100) : null),
        "format" => Text(part.Format),
        "default" => Text(part.Default.Exists ? JsonText.Brief(part.Default) : null),
        _ => [],
    };

    private static IEnumerable<(string, ExactNumber?)> Bound(ExactNumber? bound, string suffix = "") => bound is null ? [] : [($"{bound}{suffix}", bound)];

    private static IEnumerable<(string, ExactNumber?)> Count(int? count, int unlimited = int.MaxValue) => count is null || count == unlimited ? [] : Bound(count.Value);

    private static IEnumerable<(string, ExactNumber?)> Text(string? text) => text is null ? [] : [(text, null)];
}
