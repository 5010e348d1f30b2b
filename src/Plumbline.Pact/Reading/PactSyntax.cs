using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Takes members of the expected type from a pact, or says where and why there is none. A null counts as left out.</summary>
internal static class PactSyntax
{
    public static PlumblineException Error(Value place, string cause) => new(cause, place.Exists ? place.Location : null);

    public static PlumblineException Wrong(Value value, string what, string expected) => Error(value, $"{what} must be {expected}, not {JsonText.Brief(value)}");

    public static bool IsGiven(this Value value) => value.Kind > ValueKind.Null;

    public static Value Object(this Value value, string what) => value.Kind == ValueKind.Object ? value : throw Wrong(value, what, "an object");

    public static Value Required(this Value parent, string name, string owner) => parent[name].IsGiven() ? parent[name] : throw Error(parent, $"{owner} has no \"{name}\"");

    /// <summary>PHP and Lua write an empty map as <c>[]</c>.</summary>
    public static Value OptionalObject(this Value parent, string name) =>
        parent[name] is { Kind: <= ValueKind.Null } or { Kind: ValueKind.Array, Count: 0 } ? default : parent[name].Object($"\"{name}\"");

    public static Value OptionalArray(this Value parent, string name) =>
        !parent[name].IsGiven() ? default : parent[name].Kind == ValueKind.Array ? parent[name] : throw Wrong(parent[name], $"\"{name}\"", "a list");

    public static string? OptionalText(this Value parent, string name) =>
        parent[name] is var value && value.IsGiven() ? value.AsText() ?? throw Wrong(value, $"\"{name}\"", "text") : null;

    public static string RequiredText(this Value parent, string name, string owner) => parent.OptionalText(name) ?? throw Error(parent, $"{owner} has no \"{name}\"");

    public static int? OptionalCount(this Value parent, string name, int max = int.MaxValue) =>
        parent[name].IsGiven() ? (int)parent[name].Whole($"\"{name}\"", 0, max) : null;

    /// <summary>A whole number, which some writers put in quotes.</summary>
    public static long Whole(this Value value, string what, long min, long max) =>
        long.TryParse(value.AsText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : throw Wrong(value, what, min == long.MinValue ? "a whole number" : max == int.MaxValue ? $"a whole number from {min}" : $"a whole number from {min} to {max}");

    /// <summary>Parses text in a little language of its own, and gives any fault the text's place in the pact.</summary>
    public static string Checked<T>(this string text, Value place, Func<string, T> parse)
    {
        try
        {
            parse(text);
            return text;
        }
        catch (PlumblineException error)
        {
            throw Error(place, error.Cause);
        }
    }
}

/// <summary>A well-formed interaction needs something that Plumbline does not have. The message is a clause that names it.</summary>
internal sealed class UnsupportedFeatureException(string reason) : Exception(reason);
