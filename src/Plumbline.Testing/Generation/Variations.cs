using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Other ordinary values like a given one: for the items of a list, for an update, and for a field that must be unique.</summary>
internal static class Variations
{
    private const int Most = 1100;

    /// <summary>Valid values that differ from the given one, the nearest first.</summary>
    public static IEnumerable<Value> Of(Value value, Shape shape, SolvedValues solved)
    {
        var variant = shape.VariantFor(value);
        var near = variant.Values?.Values ?? value.Kind switch
        {
            ValueKind.Object => value.Members.Select(member => Of(member.Value, variant.Property(member.Name), solved)
                .Select(other => Graft.At(value, JsonPointer.Append("", member.Name), other)))
                .FirstOrDefault(others => others.Skip(2).Any()) ?? [],
            ValueKind.Array when value.Count > 0 => Of(value[0], variant.Item(0), solved).Select(other => Graft.At(value, "/0", other)),
            ValueKind.Boolean => [Value.Of(!value.IsTrue)],
            _ => Enumerable.Range(1, Most).SelectMany(step => Marked(value, variant, step)),
        };
        return near.Take(Most * 2).Concat(Later(() => solved.Assorted(shape).Concat(solved.Inside(shape))))
            .Where(other => other.Kind == value.Kind && other != value && shape.Accepts(other));
    }

    /// <summary>The value changed by a number, in ways that may keep it valid. Different numbers give different values.</summary>
    public static IEnumerable<Value> Marked(Value value, Shape shape, long mark)
    {
        if (value.Kind == ValueKind.Number)
        {
            var step = shape.Parts.Select(part => part.Number?.MultipleOf).FirstOrDefault(multiple => multiple is not null) is { } multiple
                ? Fairness.AsDouble(Value.Of(multiple))
                : 1;
            return new[] { mark, -mark }.Select(change => Math.Round(Fairness.AsDouble(value) + (change * step), 6)).Where(double.IsFinite)
                .Select(number => Value.Parse(number.ToString(CultureInfo.InvariantCulture)));
        }

        return value.AsString() is { } text ? Marked(text, shape.Format, mark).Select(Value.Of) : [];
    }

    private static IEnumerable<string> Marked(string text, string? format, long mark)
    {
        var letters = Letters(mark);
        if (text.Length >= 10 && DateOnly.TryParseExact(text[..10], "yyyy-MM-dd", out var day))
        {
            return day.Year < 9000 ? [day.AddDays((int)(mark % 3650)).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) + text[10..]] : [];
        }

        return format == "uuid" && text.Length == 36 ? [$"{text[..24]}{mark:x12}"]
            : text.IndexOf('@') is > 0 and var at ? [$"{text[..at]}{letters}{text[at..]}"]
            : text is [.., >= '0' and <= '9'] ? [Overwritten(text, mark), text + letters]
            : [text + letters, Overwritten(text, mark), letters];
    }

    private static string Letters(long mark) => (mark < 26 ? "" : Letters(mark / 26)) + (char)('a' + (mark % 26));

    /// <summary>Counts on from the text in its own digits and letters, which keeps its length and mostly its pattern.</summary>
    private static string Overwritten(string text, long mark)
    {
        var letters = text.ToCharArray();
        for (var i = letters.Length - 1; i >= 0 && mark > 0; i--)
        {
            var (zero, size) = letters[i] switch { >= '0' and <= '9' => ('0', 10), >= 'a' and <= 'z' => ('a', 26), >= 'A' and <= 'Z' => ('A', 26), var other => (other, 1) };
            mark += letters[i] - zero;
            (letters[i], mark) = ((char)(zero + (mark % size)), mark / size);
        }

        return new string(letters);
    }

    private static IEnumerable<Value> Later(Func<IEnumerable<Value>> values)
    {
        foreach (var value in values())
        {
            yield return value;
        }
    }
}
