namespace Plumbline.Schema;

/// <summary>Lists and counts in plain English, for messages.</summary>
internal static class Phrases
{
    private const int MostListed = 8;

    public static string List(IReadOnlyList<string> items, string conjunction) => items.Count switch
    {
        0 => "nothing",
        1 => items[0],
        > MostListed => $"{string.Join(", ", items.Take(MostListed - 1))} {conjunction} {items.Count - MostListed + 1} more",
        _ => $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[^1]}",
    };

    public static string Values(IEnumerable<Value> values, string conjunction) => List([.. values.Select(value => JsonText.Brief(value, 40))], conjunction);

    public static string Count(int count, string one, string? many = null) => count == 1 ? $"1 {one}" : $"{count} {many ?? one + "s"}";

    /// <summary>A pointer as people write a field: <c>items[0].name</c>.</summary>
    public static string Field(string pointer) => string.Concat(JsonPointer.Steps(pointer).Select((step, position) =>
        step.Length > 0 && step.All(char.IsAsciiDigit) ? $"[{step}]"
        : step.Length == 0 || step.Any(char.IsControl) ? $"[{JsonText.Quote(step)}]"
        : position == 0 ? step
        : "." + step));

    /// <summary>Puts the field before a statement about it; the top value has no name.</summary>
    public static string About(string pointer, string statement) => pointer.Length == 0 ? statement : $"{Field(pointer)}: {statement}";
}
