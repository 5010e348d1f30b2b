namespace Plumbline;

/// <summary>Compares the names of paths, parameters and fields, whatever their style and number.</summary>
internal static class Names
{
    private static readonly string[] IdWords = ["id", "uuid", "guid", "uid"];

    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["people"] = "person",
        ["children"] = "child",
        ["movies"] = "movie",
        ["cookies"] = "cookie",
        ["series"] = "series",
        ["statuses"] = "status",
        ["aliases"] = "alias",
        ["caches"] = "cache",
        ["menus"] = "menu",
        ["skus"] = "sku",
    };

    /// <summary>The words of a name in any style, in lower case.</summary>
    public static string[] WordsOf(string name) => string
        .Concat(name.Select((letter, i) => !char.IsLetterOrDigit(letter) ? " " : i > 0 && char.IsUpper(letter) && char.IsLower(name[i - 1]) ? $" {letter}" : $"{letter}"))
        .ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static string Singular(string name) => Plain(name) switch
    {
        var word when Irregular.TryGetValue(word, out var singular) => singular,
        [.. var stem, 'i', 'e', 's'] => stem + "y",

        // The compiler tests the wrong letters where a slice has a list pattern of its own.
        [.. var stem, 'e', 's'] when stem is [.., 's', 's'] or [.., 'x'] or [.., 'c' or 's', 'h'] => stem,
        [.. var stem, 'l', 'v', 'e', 's'] => stem + "lf",
        [.. var stem, 's'] when stem is not [.., 's' or 'u'] => stem,
        var word => word,
    };

    public static bool IsId(string name) => WordsOf(name) is [.., var last] && IdWords.Contains(last);

    /// <summary>Whether a path variable is surely a generated id. There, <c>oid</c> and <c>pk</c> are no other words.</summary>
    public static bool IsIdVariable(string name) => Plain(name) is [.., 'i', 'd'] or [.., 'p', 'k'];

    /// <summary>The words before a closing "id", as in <c>parent_order_id</c> or <c>tagIds</c>; null for any other name.</summary>
    public static string[]? Referent(string name) =>
        WordsOf(name) is [.. var words, var last] && words.Length > 0 && (IdWords.Contains(last) || last == "ids") ? words : null;
}
